package org.slipstream.slide;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;

/** An open slide of any format. Get one from {@link Slides}. All methods are thread-safe. */
public interface Slide extends AutoCloseable {
  Path path();

  /** The format's name, such as {@code aperio}. */
  String format();

  /** The pyramid, finest level first. */
  List<Level> levels();

  /** The µm per level-0 pixel that the file states, plausible or not. */
  OptionalDouble storedMpp();

  /**
   * Reads a rectangle, given in the pixels of its own level. What lies outside the scanned area has
   * the background's colour, usually white.
   *
   * @throws CorruptTileException if stored pixels in the rectangle cannot be decoded
   */
  RgbImage read(int level, int x, int y, int width, int height);

  /** The pieces in which a level is stored, or a size that reads well if that is unknown. */
  BlockSize blockSize(int level);

  @Override
  void close();

  /** What to tell the user if only part of the file is read. */
  default Optional<String> warning() {
    return details().warning(path());
  }

  @Internal
  default SlideDetails details() {
    return SlideDetails.NONE;
  }

  /** Empty if all of the slide was scanned, or the format does not tell. */
  @Internal
  default Optional<Opacity> opacity() {
    return Optional.empty();
  }

  default Origin origin() {
    return Origin.CORNER;
  }

  default int width() {
    return levels().get(0).width();
  }

  default int height() {
    return levels().get(0).height();
  }

  /**
   * The µm per level-0 pixel to work with: the user's if given, else the file's.
   *
   * @throws InputException if there is none, it is implausible, or the pixels are not square
   */
  default double mpp(@Nullable Double given) {
    if (given == null && details().stretch().isPresent()) {
      throw new InputException(
          path(),
          details().stretch().get()
              + ", so its tiles would be distorted; resample it, as with 'vips resize IN OUT 1 --vscale "
              + PixelSize.format(details().pixelAspect())
              + "', or give mpp if the file is wrong");
    }
    return PixelSize.choose(path(), storedMpp(), given);
  }
}
