package org.slipstream.msi.reads;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The index files that may lie beside reads. */
final class IndexFiles {
  private IndexFiles() {}

  /** The readable ones, whether an ending is added to the name or replaces its own. */
  static List<Path> beside(Path reads, String... endings) {
    String name = String.valueOf(reads.getFileName());
    String stem = name.contains(".") ? name.substring(0, name.lastIndexOf('.')) : name;
    List<Path> found = new ArrayList<>();
    for (String ending : endings) {
      for (String start : List.of(name, stem)) {
        Path file = reads.resolveSibling(start + ending);
        if (!found.contains(file) && Files.isRegularFile(file) && Files.isReadable(file)) {
          found.add(file);
        }
      }
    }
    return found;
  }

  static String staleWarning(Path index) {
    return "the index "
        + index.getFileName()
        + " is stale or damaged, so the reads were indexed anew; renew it with samtools index";
  }
}
