package org.slipstream.slide.quality;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.image.Pictures;
import org.slipstream.slide.tile.TileList;

/** Draws tbccsi's two maps side by side: each tile's mean colour, and its focus. */
public final class QualityPicture {
  private static final int PANEL_SIDE = 900;
  private static final int MARGIN = 24;
  private static final int BAR_HEIGHT = 14;
  private static final int ROW_HEIGHT = 56;
  private static final int GREY = 96;

  private final TileList tiles;
  private final double scale;
  private final int panelWidth;
  private final int panelHeight;
  private final RgbImage picture;

  private QualityPicture(Slide slide, TileList tiles) {
    this.tiles = tiles;
    scale = (double) PANEL_SIDE / Math.max(slide.width(), slide.height());
    panelWidth = Math.max(PANEL_SIDE / 2, (int) Math.ceil(slide.width() * scale));
    panelHeight = (int) Math.ceil(slide.height() * scale);
    picture =
        RgbImage.white(2 * panelWidth + 3 * MARGIN, panelHeight + 3 * MARGIN + 2 * ROW_HEIGHT);
  }

  /** {@code statistics} holds one entry for each tile. */
  public static void write(
      Path file, Slide slide, TileList tiles, List<TileStatistics> statistics) {
    QualityPicture drawing = new QualityPicture(slide, tiles);
    Scale laplacian = Scale.of(statistics, TileStatistics::lapVar);
    Scale energy = Scale.of(statistics, TileStatistics::fftHfe);
    drawing.panel(
        0,
        "mean colour",
        index -> {
          TileStatistics tile = statistics.get(index);
          return (int) tile.meanRed() << 16 | (int) tile.meanGreen() << 8 | (int) tile.meanBlue();
        });
    drawing.panel(
        1,
        "focus: grey is blurred or empty",
        index ->
            focusColour(
                energy.share(statistics.get(index).fftHfe()),
                laplacian.share(statistics.get(index).lapVar())));
    drawing.bar(0, "lap_var", laplacian, share -> focusColour(0, share));
    drawing.bar(1, "fft_hfe", energy, share -> focusColour(share, 0));
    Pictures.write(file, drawing.picture);
  }

  private static int focusColour(double red, double blue) {
    return (int) (GREY + (255 - GREY) * red) << 16 | GREY << 8 | (int) (GREY + (255 - GREY) * blue);
  }

  private int panelLeft(int panel) {
    return MARGIN + panel * (panelWidth + MARGIN);
  }

  private void panel(int panel, String title, IntUnaryOperator colourOfTile) {
    PixelFont.draw(picture, title, panelLeft(panel), MARGIN / 2);
    int extent = tiles.geometry().extent();
    for (int i = 0; i < tiles.count(); i++) {
      int left = (int) (tiles.x(i) * scale);
      int top = (int) (tiles.y(i) * scale);
      int right = Math.min(panelWidth, Math.max(left + 1, (int) ((tiles.x(i) + extent) * scale)));
      int bottom = Math.min(panelHeight, Math.max(top + 1, (int) ((tiles.y(i) + extent) * scale)));
      picture.fill(
          panelLeft(panel) + left,
          2 * MARGIN + top,
          right - left,
          bottom - top,
          colourOfTile.applyAsInt(i));
    }
  }

  private void bar(int row, String name, Scale range, DoubleToIntFunction colour) {
    int top = panelHeight + 3 * MARGIN + row * ROW_HEIGHT;
    for (int x = 0; x < panelWidth; x++) {
      picture.fill(panelLeft(1) + x, top, 1, BAR_HEIGHT, colour.applyAsInt(x / (panelWidth - 1.0)));
    }
    PixelFont.draw(
        picture,
        name + " " + rounded(range.low) + " to " + rounded(range.high),
        panelLeft(1),
        top + BAR_HEIGHT + 6);
  }

  private static String rounded(double value) {
    return new BigDecimal(value, new MathContext(3)).toPlainString();
  }

  /** From the 2nd to the 98th percentile, so that a few odd tiles do not flatten the rest. */
  private record Scale(double low, double high) {
    static Scale of(List<TileStatistics> tiles, ToDoubleFunction<TileStatistics> measure) {
      double[] sorted = tiles.stream().mapToDouble(measure).sorted().toArray();
      return sorted.length == 0
          ? new Scale(0, 0)
          : new Scale(sorted[sorted.length / 50], sorted[sorted.length - 1 - sorted.length / 50]);
    }

    double share(double value) {
      return high > low ? Math.max(0, Math.min(1, (value - low) / (high - low))) : 0.5;
    }
  }
}
