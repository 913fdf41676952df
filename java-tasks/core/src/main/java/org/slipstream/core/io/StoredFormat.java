package org.slipstream.core.io;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;

/**
 * The name and current version that every stored file carries.
 *
 * @param name such as {@code tile-features}
 */
public record StoredFormat(String name, int version) {

  /** Refuses another kind of file or a newer version; returns the version that was found. */
  public int check(Path file, @Nullable String foundName, @Nullable String foundVersion) {
    if (!name.equals(foundName)) {
      throw new InputException(
          file,
          "is not a Slipstream "
              + name
              + " file"
              + (foundName == null ? "" : ", but a " + foundName + " file"));
    }
    if (foundVersion == null || !foundVersion.matches("[1-9][0-9]{0,5}")) {
      throw new InputException(file, "is damaged: it has no valid format version");
    }
    int found = Integer.parseInt(foundVersion);
    if (found > version) {
      throw new InputException(
          file,
          "has "
              + name
              + " format version "
              + found
              + ", but this release reads up to "
              + version
              + "; upgrade Slipstream");
    }
    return found;
  }
}
