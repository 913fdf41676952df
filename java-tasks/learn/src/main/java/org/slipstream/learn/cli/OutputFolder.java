package org.slipstream.learn.cli;

import java.nio.file.Path;
import org.slipstream.core.io.PendingFile;

/** Finds out before a long computation that its results could not be saved. */
final class OutputFolder {
  private OutputFolder() {}

  static void prepare(Path folder) {
    new PendingFile(folder.resolve("results")).close();
  }
}
