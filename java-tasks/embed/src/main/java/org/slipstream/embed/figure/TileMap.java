package org.slipstream.embed.figure;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.image.Pictures;

/** Draws a slide's thumbnail and, beside it, the same view with each tile in a colour. */
public final class TileMap {
  private static final int MARGIN = 20;
  private static final int BLANK_SIDE = 1024;

  private final @Nullable RgbImage thumbnail;
  private final RgbImage background;
  private final double scale;
  private final long[] x;
  private final long[] y;
  private final int extent;

  private TileMap(
      @Nullable RgbImage thumbnail,
      RgbImage background,
      double scale,
      long[] x,
      long[] y,
      int extent) {
    this.thumbnail = thumbnail;
    this.background = background;
    this.scale = scale;
    this.x = x;
    this.y = y;
    this.extent = extent;
  }

  /** The tiles' corners, their side and the slide's width are in level-0 pixels. */
  public static TileMap over(RgbImage thumbnail, int slideWidth, long[] x, long[] y, int extent) {
    RgbImage faded = RgbImage.black(thumbnail.width(), thumbnail.height());
    for (int i = 0; i < faded.pixels().length; i++) {
      int green = thumbnail.pixels()[i - i % RgbImage.CHANNELS + 1] & 0xff;
      faded.pixels()[i] = (byte) (255 - (255 - green) / 3);
    }
    return new TileMap(thumbnail, faded, (double) thumbnail.width() / slideWidth, x, y, extent);
  }

  /** A map on white, for tiles whose slide is not at hand. */
  public static TileMap alone(long[] x, long[] y, int extent) {
    double width = Arrays.stream(x).reduce(1, Math::max) + extent;
    double height = Arrays.stream(y).reduce(1, Math::max) + extent;
    double scale = BLANK_SIDE / Math.max(width, height);
    RgbImage blank =
        RgbImage.white((int) Math.ceil(width * scale), (int) Math.ceil(height * scale));
    return new TileMap(null, blank, scale, x, y, extent);
  }

  /** A side at which to draw tiles of unknown size: the commonest step from one to the next. */
  public static int pitchOf(long[] x, long[] y) {
    return IntStream.range(1, x.length)
        .map(i -> (int) Math.max(Math.abs(x[i] - x[i - 1]), Math.abs(y[i] - y[i - 1])))
        .filter(step -> step > 0)
        .boxed()
        .collect(Collectors.groupingBy(step -> step, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(1);
  }

  /** What to tell the user if figures will lack their text. */
  public static Optional<String> fontWarning() {
    return Canvas.hasFonts()
        ? Optional.empty()
        : Optional.of(
            "Java finds no font, so figures have no labels; install fontconfig and a font");
  }

  /** Writes PNG or JPEG, by the file's ending. */
  public void write(Path file, String title, IntUnaryOperator colourOfTile, Legend legend) {
    RgbImage key = legend.draw();
    int panel = background.width() + MARGIN;
    int left = MARGIN + (thumbnail == null ? 0 : panel);
    int top = 2 * MARGIN + Canvas.LINE_HEIGHT;
    int height = top + Math.max(background.height(), key.height()) + MARGIN;
    try (Canvas canvas = new Canvas(left + panel + key.width(), height)) {
      canvas.text(MARGIN, MARGIN, title);
      if (thumbnail != null) {
        canvas.picture(MARGIN, top, thumbnail);
      }
      canvas.picture(left, top, background);
      for (int tile = 0; tile < x.length; tile++) {
        canvas.fill(
            left + scaled(x[tile]),
            top + scaled(y[tile]),
            side(x[tile], background.width()),
            side(y[tile], background.height()),
            colourOfTile.applyAsInt(tile));
      }
      canvas.picture(left + panel, top, key);
      Pictures.write(file, canvas.toImage());
    }
  }

  private int scaled(long position) {
    return (int) (position * scale);
  }

  private int side(long start, int limit) {
    return Math.max(1, Math.min(limit, scaled(start + extent)) - scaled(start));
  }
}
