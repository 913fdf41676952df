package org.slipstream.core.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Reference data that lies beside the project instead of in it. */
public final class SharedData {
  private SharedData() {}

  public static Path projectRoot() {
    return Path.of(System.getProperty("slipstream.root")).toAbsolutePath().normalize();
  }

  /** A path under {@code ../shared/data}. The calling test is skipped if that folder is absent. */
  public static Path path(String relative) {
    Path data = projectRoot().resolveSibling("shared").resolve("data");
    assumeTrue(Files.isDirectory(data), "needs the reference data in ../shared/data");
    return data.resolve(relative);
  }
}
