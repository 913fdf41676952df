package org.slipstream.embed.figure;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.slipstream.slide.RgbImage;

/**
 * Draws a slide's thumbnail and its tiles.
 *
 * @deprecated figures are drawn by the kit in core, which is not part of the API
 */
@Deprecated
public final class TileMap {
  private final SlideMap map;

  private TileMap(SlideMap map) {
    this.map = map;
  }

  public static TileMap over(RgbImage thumbnail, int slideWidth, long[] x, long[] y, int extent) {
    return new TileMap(SlideMap.over(thumbnail, slideWidth, x, y, extent));
  }

  public static TileMap alone(long[] x, long[] y, int extent) {
    return new TileMap(SlideMap.alone(x, y, extent));
  }

  public static int pitchOf(long[] x, long[] y) {
    return org.slipstream.core.figure.TileMap.pitchOf(x, y);
  }

  /** Always empty: figures are lettered without the system's fonts too. */
  public static Optional<String> fontWarning() {
    return Optional.empty();
  }

  public void write(Path file, String title, IntUnaryOperator colourOfTile, Legend legend) {
    map.write(file, title, colourOfTile, legend.key);
  }
}
