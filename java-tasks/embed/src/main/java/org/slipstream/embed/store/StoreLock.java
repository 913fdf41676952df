package org.slipstream.embed.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.slipstream.core.io.PendingFile;
import org.slipstream.core.results.SlideFolder;

/** Lets one thread of one process at a time change a store's mask and tiles. */
final class StoreLock {
  /** A file lock belongs to the whole process, so its threads take turns first. */
  private static final Map<Path, Object> TURNS = new ConcurrentHashMap<>();

  private StoreLock() {}

  static <T> T during(SlideFolder store, Supplier<T> work) {
    Path file = store.folder().resolve(".lock");
    try {
      if (!Files.isDirectory(store.folder())) {
        Files.createDirectories(store.folder());
      }
      synchronized (TURNS.computeIfAbsent(store.folder().toRealPath(), unused -> new Object())) {
        try (FileChannel channel =
            FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
          lockIfPossible(channel);
          return work.get();
        }
      }
    } catch (IOException problem) {
      throw PendingFile.cannotWrite(store.folder(), problem);
    }
  }

  /** Some cluster file systems have no locks. A single run is safe there all the same. */
  private static boolean lockIfPossible(FileChannel channel) {
    try {
      return channel.lock().isValid();
    } catch (IOException unsupported) {
      return false;
    }
  }
}
