package org.slipstream.core.testing;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Objects;

/** Files among the test resources. */
public final class TestFiles {
  private TestFiles() {}

  /** The resource that lies in the package of a class. */
  public static Path beside(Class<?> neighbour, String name) {
    try {
      return Path.of(Objects.requireNonNull(neighbour.getResource(name), name).toURI());
    } catch (URISyntaxException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
