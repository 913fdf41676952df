package org.slipstream.core.draft;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.slipstream.core.Failure;
import org.slipstream.core.InputException;
import org.slipstream.core.cohort.Samplesheet;
import org.slipstream.core.draft.Draft.Remark;
import org.slipstream.core.draft.FoundFile.Kind;
import org.slipstream.core.results.ResultsFolder;

/** Finds inputs under folders, in name order, following links and taking each file once. */
final class FolderSearch {
  private final List<FoundFile> found = new ArrayList<>();
  private final Map<Path, Path> firstPathByRealPath = new HashMap<>();
  private final List<Remark> leftOut;

  private FolderSearch(List<Remark> leftOut) {
    this.leftOut = leftOut;
  }

  /** What cannot be used is added to {@code leftOut}. */
  static List<FoundFile> search(List<Path> folders, List<Remark> leftOut) {
    FolderSearch search = new FolderSearch(leftOut);
    for (Path folder : folders) {
      if (!Files.isDirectory(folder)) {
        throw new InputException(
            folder, Files.exists(folder) ? "is not a folder" : "no such folder");
      }
      search.visit(folder, List.of());
    }
    return search.found;
  }

  private void visit(Path path, List<String> folders) {
    try {
      if (Files.isDirectory(path)) {
        if (firstPathByRealPath.putIfAbsent(path.toRealPath(), path) == null) {
          visitFolder(path, folders);
        }
        return;
      }
      Kind kind = FoundFile.kindOf(name(path), folders.get(0));
      if (kind != null) {
        Path first = firstPathByRealPath.putIfAbsent(path.toRealPath(), path);
        if (first == null) {
          add(new FoundFile(path, kind, folders));
        } else {
          leftOut.add(new Remark(path, "is the same file as " + first));
        }
      }
    } catch (IOException problem) {
      leftOut.add(new Remark(path, "cannot be read: " + Failure.of(problem).message()));
    }
  }

  private void visitFolder(Path folder, List<String> outer) throws IOException {
    if (Files.exists(new ResultsFolder(folder).cohort()) || isNextflowWork(folder)) {
      leftOut.add(new Remark(folder, "holds what an earlier run wrote"));
      return;
    }
    List<Path> entries;
    try (Stream<Path> listing = Files.list(folder)) {
      entries = listing.filter(entry -> !name(entry).startsWith(".")).sorted().toList();
    }
    if (entries.stream().anyMatch(entry -> name(entry).toLowerCase(Locale.ROOT).endsWith(".dcm"))) {
      add(new FoundFile(folder.toAbsolutePath().normalize(), Kind.SLIDE, outer));
    }
    List<String> folders =
        Stream.concat(Stream.of(name(folder.toAbsolutePath().normalize())), outer.stream())
            .toList();
    entries.forEach(entry -> visit(entry, folders));
  }

  private static boolean isNextflowWork(Path folder) {
    return name(folder).equals("work") && Files.isDirectory(folder.resolveSibling(".nextflow"));
  }

  private void add(FoundFile file) {
    if (found.size() == Samplesheet.MOST_ROWS) {
      throw new InputException(
          file.path(),
          "is past the limit of " + Samplesheet.MOST_ROWS + " inputs; name fewer folders");
    }
    found.add(file);
  }

  private static String name(Path path) {
    return path.getFileName() == null ? "" : path.getFileName().toString();
  }
}
