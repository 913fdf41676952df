package org.slipstream.msi.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.io.PendingFile;
import org.slipstream.msi.io.FileKind;

/** Checks an output before the work starts. */
final class Outputs {
  private Outputs() {}

  /** Refuses a path that cannot be written, or that would replace an input, reads or a genome. */
  static void check(Path output, @Nullable Path... inputs) {
    if (Files.isRegularFile(output)) {
      for (Path input : inputs) {
        if (input != null && isSameFile(output, input)) {
          throw new InputException(output, "is both an input and the output");
        }
      }
      FileKind kind = FileKind.of(output);
      if (kind == FileKind.BAM || kind == FileKind.CRAM || kind == FileKind.FASTA) {
        throw new InputException(
            output,
            "is a " + kind + " file, which the output would replace; are two flags swapped?");
      }
    }
    new PendingFile(output).close();
  }

  private static boolean isSameFile(Path output, Path input) {
    try {
      return Files.isSameFile(output, input);
    } catch (IOException missingInput) {
      return false;
    }
  }
}
