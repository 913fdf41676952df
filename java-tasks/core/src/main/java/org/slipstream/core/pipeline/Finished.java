package org.slipstream.core.pipeline;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.io.AtomicFiles;

/**
 * Keeps each finished input's results outside its batch's task until the whole batch has gone well,
 * since Nextflow repeats a task in a new folder. Where tasks share no folder, nothing is kept.
 */
final class Finished {
  /** Written last: an entry without it is unfinished. */
  private static final String OUTCOME = "outcome.tsv";

  private final Path task;
  private final @Nullable Path store;
  private final List<Path> entries = new ArrayList<>();
  private boolean needed;

  Finished(Path task, @Nullable Path store) {
    this.task = task;
    this.store = store != null && Files.isWritable(store) ? store : null;
  }

  /** One input's results, which are the folders {@code out/KIND/ID}. */
  final class Entry {
    private final String id;
    private final @Nullable Path folder;

    private Entry(String id, @Nullable Path folder) {
      this.id = id;
      this.folder = folder;
    }

    /** Puts an earlier try's results into the task, and returns its line of outcomes. */
    Optional<String> restore() throws IOException {
      if (folder == null || !Files.exists(folder.resolve(OUTCOME))) {
        return Optional.empty();
      }
      link(folder, task.resolve("out"), id);
      return Optional.of(Files.readString(folder.resolve(OUTCOME)));
    }

    void save(String outcome) throws IOException {
      if (folder != null) {
        delete(folder);
        link(task.resolve("out"), folder, id);
        AtomicFiles.writeText(folder.resolve(OUTCOME), out -> out.write(outcome));
      }
    }
  }

  /** The entry is named by the command line, the code and the state of every file that it reads. */
  Entry entry(String id, List<String> words) throws IOException {
    if (store == null) {
      return new Entry(id, null);
    }
    StringBuilder key = new StringBuilder(id);
    stamp(System.getProperty("java.class.path"), key);
    stamp("inputs/" + id, key);
    for (String word : words) {
      if (!word.startsWith("--threads=")) {
        key.append('\n').append(word);
        if (!word.startsWith("--output=") && !word.startsWith("--outcomes=")) {
          stamp(word.replaceFirst("^--[^=]*=", ""), key);
        }
      }
    }
    Path folder =
        store.resolve(
            UUID.nameUUIDFromBytes(key.toString().getBytes(StandardCharsets.UTF_8)).toString());
    entries.add(folder);
    return new Entry(id, folder);
  }

  /** Says that the batch will be tried again. */
  void keepForRetry() {
    needed = true;
  }

  void discard() throws IOException {
    for (Path entry : needed ? List.<Path>of() : entries) {
      delete(entry);
    }
  }

  private void stamp(String name, StringBuilder key) throws IOException {
    Path path;
    try {
      path = task.resolve(name);
    } catch (InvalidPathException noFile) {
      return;
    }
    // A value such as a patient's name may happen to be a folder's, even the root's.
    boolean staged = path.normalize().startsWith(task) && !path.normalize().equals(task);
    for (Path file : staged || Files.isRegularFile(path) ? filesUnder(path) : List.<Path>of()) {
      key.append('\n').append(file.toRealPath()).append(' ').append(Files.size(file));
      key.append(' ').append(Files.getLastModifiedTime(file));
    }
  }

  private static void link(Path from, Path to, String id) throws IOException {
    List<Path> kinds = List.of();
    if (Files.isDirectory(from)) {
      try (Stream<Path> listed = Files.list(from)) {
        kinds = listed.toList();
      }
    }
    for (Path kind : kinds) {
      for (Path file : filesUnder(kind.resolve(id))) {
        Path target = to.resolve(from.relativize(file));
        Files.createDirectories(target.getParent());
        try {
          Files.createLink(target, file);
        } catch (FileSystemException | UnsupportedOperationException otherDisk) {
          Files.copy(file, target);
        }
      }
    }
  }

  private static List<Path> filesUnder(Path path) throws IOException {
    if (!Files.exists(path)) {
      return List.of();
    }
    try (Stream<Path> walk = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
      return walk.filter(Files::isRegularFile).sorted().toList();
    }
  }

  private static void delete(Path entry) throws IOException {
    Files.deleteIfExists(entry.resolve(OUTCOME));
    if (Files.exists(entry)) {
      try (Stream<Path> walk = Files.walk(entry)) {
        for (Path path : walk.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }
}
