package org.slipstream.embed.figure;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;
import org.slipstream.core.figure.Axis;
import org.slipstream.core.figure.ColourMap;
import org.slipstream.core.figure.Legend;
import org.slipstream.core.figure.TileMap;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.image.Pictures;

/** A slide's thumbnail, if it is at hand, and beside it the map of its tiles. */
@Internal
public record SlideMap(@Nullable BufferedImage thumbnail, TileMap tiles) {
  /** The tiles' corners, their side and the slide's width are in level-0 pixels. */
  public static SlideMap over(RgbImage thumbnail, int slideWidth, long[] x, long[] y, int extent) {
    BufferedImage picture = thumbnail.asBufferedImage();
    return new SlideMap(picture, TileMap.over(picture, slideWidth, x, y, extent));
  }

  public static SlideMap alone(long[] x, long[] y, int extent) {
    return new SlideMap(null, TileMap.alone(x, y, extent));
  }

  /** Writes PNG or JPEG, by the file's ending. */
  public void write(Path file, String title, IntUnaryOperator colourOfTile, Legend legend) {
    BufferedImage map = tiles.paint(thumbnail, colourOfTile);
    List<BufferedImage> panels = thumbnail == null ? List.of(map) : List.of(thumbnail, map);
    Pictures.write(file, RgbImage.of(TileMap.figure(title, panels, legend)));
  }

  public void writeHeatmap(Path file, String title, double[] values, Axis scale) {
    write(
        file,
        title,
        tile -> ColourMap.VIRIDIS.rgb(scale.share(values[tile])),
        Legend.ofRamp(ColourMap.VIRIDIS, scale));
  }
}
