package org.slipstream.msi.reads;

import java.io.IOException;

/** The bytes are not what the format promises: the file is damaged, or its index misleads. */
final class DamagedDataException extends IOException {
  private static final long serialVersionUID = 1L;

  DamagedDataException(String message) {
    super(message);
  }
}
