package org.slipstream.slide.quality;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.slipstream.core.figure.Axis;
import org.slipstream.core.figure.Colours;
import org.slipstream.core.figure.Legend;
import org.slipstream.core.figure.TileMap;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.image.Pictures;
import org.slipstream.slide.tile.TileList;

/** Draws tbccsi's two maps side by side: each tile's mean colour, and its focus. */
public final class QualityPicture {
  private static final int PANEL_SIDE = 900;

  private QualityPicture() {}

  /** {@code statistics} holds one entry for each tile. */
  public static void write(
      Path file, Slide slide, TileList tiles, List<TileStatistics> statistics) {
    double scale = (double) PANEL_SIDE / Math.max(slide.width(), slide.height());
    TileMap map =
        new TileMap(
            (int) Math.ceil(slide.width() * scale),
            (int) Math.ceil(slide.height() * scale),
            slide.width(),
            slide.height(),
            IntStream.range(0, tiles.count()).mapToLong(tiles::x).toArray(),
            IntStream.range(0, tiles.count()).mapToLong(tiles::y).toArray(),
            tiles.geometry().extent());
    Axis energy =
        Axis.clipped("fft_hfe", statistics.stream().mapToDouble(TileStatistics::fftHfe).toArray());
    Axis laplacian =
        Axis.clipped("lap_var", statistics.stream().mapToDouble(TileStatistics::lapVar).toArray());
    BufferedImage focus =
        map.paint(
            null,
            i ->
                Colours.redAndBlue(
                    energy.share(statistics.get(i).fftHfe()),
                    laplacian.share(statistics.get(i).lapVar())));
    Pictures.write(
        file,
        RgbImage.of(
            TileMap.figure(
                "Mean colour, and focus: grey is blurred or empty",
                List.of(map.paint(null, i -> meanColour(statistics.get(i))), focus),
                Legend.ofRedAndBlue(energy, laplacian))));
  }

  private static int meanColour(TileStatistics tile) {
    return (int) tile.meanRed() << 16 | (int) tile.meanGreen() << 8 | (int) tile.meanBlue();
  }
}
