package org.slipstream.torch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Keeps DJL off the network and out of the user's home folder. */
public final class Djl {
  private Djl() {}

  static void stayOffline() {
    System.setProperty("OPT_OUT_TRACKING", "true");
    System.setProperty("ai.djl.offline", "true");
  }

  /**
   * Runs code that may make DJL unpack a native library from the jar: into the cache or, if that
   * cannot be written, into a temporary folder that goes when the process ends.
   */
  public static synchronized void unpackNatives(Runnable loading) {
    stayOffline();
    String variable = System.getenv("SLIPSTREAM_CACHE");
    Path cache = variable == null || variable.isEmpty() ? null : Path.of(variable);
    if (cache != null && Files.isWritable(cache)) {
      loadInto(cache.resolve("djl"), loading);
      return;
    }
    try {
      Path temporary = Files.createTempDirectory("slipstream-djl");
      try {
        loadInto(temporary, loading);
      } finally {
        try (Stream<Path> files = Files.walk(temporary)) {
          files.forEach(file -> file.toFile().deleteOnExit());
        }
      }
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  private static void loadInto(Path folder, Runnable loading) {
    System.setProperty("DJL_CACHE_DIR", folder.toString());
    System.setProperty("ENGINE_CACHE_DIR", folder.toString());
    loading.run();
  }
}
