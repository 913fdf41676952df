package org.slipstream.core;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A fault that the user can mend. Commands print its message without a stack trace. */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  public InputException(Path file, String cause) {
    super(file + ": " + cause);
  }

  /** Rows count from 1 as an editor or spreadsheet shows them, header included. */
  public InputException(Path file, long row, String cause) {
    super(file + ", row " + row + ": " + cause);
  }
}
