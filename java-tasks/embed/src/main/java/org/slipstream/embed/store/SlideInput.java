package org.slipstream.embed.store;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.io.SafeNames;

/**
 * A slide to process.
 *
 * @param id names its store
 * @param mpp µm per level-0 pixel, where the file has none or a wrong one
 * @param mask the user's own mask or annotation, instead of segmenting
 */
public record SlideInput(String id, Path path, @Nullable Double mpp, @Nullable Path mask) {
  public static SlideInput of(Path path) {
    Path name = path.toAbsolutePath().normalize().getFileName();
    return new SlideInput(SafeNames.of(SafeNames.stem(String.valueOf(name))), path, null, null);
  }

  public SlideInput withMpp(@Nullable Double other) {
    return new SlideInput(id, path, other, mask);
  }
}
