package org.slipstream.torch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Keeps DJL off the network and out of the user's home folder. */
public final class Djl {
  private Djl() {}

  static void configure() {
    System.setProperty("OPT_OUT_TRACKING", "true");
    System.setProperty("ai.djl.offline", "true");
    // DJL looks for CUDA through JNA, which would unpack itself in the home folder.
    System.getProperties()
        .putIfAbsent(
            "jna.tmpdir",
            writableCache().map(Path::toString).orElse(System.getProperty("java.io.tmpdir")));
  }

  private static Optional<Path> writableCache() {
    return Optional.ofNullable(System.getenv("SLIPSTREAM_CACHE"))
        .filter(name -> !name.isEmpty())
        .map(Path::of)
        .filter(Files::isWritable);
  }

  /**
   * Runs code that may make DJL unpack a native library from the jar: into the cache or, if that
   * cannot be written, into a temporary folder that goes when the process ends.
   */
  public static synchronized void unpackNatives(Runnable loading) {
    configure();
    Optional<Path> cache = writableCache();
    if (cache.isPresent()) {
      loadInto(cache.get().resolve("djl"), loading);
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
