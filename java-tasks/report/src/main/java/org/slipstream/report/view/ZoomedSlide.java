package org.slipstream.report.view;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.slipstream.core.InputException;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.core.results.TileScores;
import org.slipstream.report.evidence.Heatmap;
import org.slipstream.report.evidence.Overlays;
import org.slipstream.report.evidence.Window;
import org.slipstream.report.page.Zoom;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;
import org.slipstream.slide.image.IccColours;
import org.slipstream.slide.image.Pictures;
import org.slipstream.slide.image.Reduction;
import org.slipstream.slide.image.Resizer;
import org.slipstream.slide.mask.TissueMask;
import org.slipstream.slide.store.SlideRecord;
import org.slipstream.slide.tile.TileList;

/** Draws square pieces of an open slide, its mask and its heatmaps, at any power of two. */
final class ZoomedSlide implements AutoCloseable {
  private static final int QUALITY = 92;
  private static final int OUTLINE = 2;

  private final Slide slide;
  private final Slide thumbnail;
  private final TissueMask mask;
  private final UnaryOperator<RgbImage> colours;
  private final Map<String, Heatmap> heatmaps = new HashMap<>();

  /**
   * @param scored whether the run's report shows heatmaps of this slide
   */
  ZoomedSlide(Path file, SlideFolder folder, boolean scored) {
    SlideRecord record = SlideRecord.read(folder.record());
    mask = TissueMask.read(folder.mask(), record.width(), record.height());
    if (scored) {
      TileScores scores = TileScores.read(folder.tileScores());
      TileList seen = Heatmap.scoredTiles(scores, folder);
      heatmaps.put("probability", Heatmap.ofProbability(seen, scores));
      heatmaps.put("attention", Heatmap.ofAttention(seen, scores));
    }
    Path tiles = folder.firstTiling().tiles();
    boolean trueColours = Files.exists(tiles) && IccColours.askedFor(TileList.read(tiles).recipe());
    thumbnail = Slides.open(folder.thumbnail());
    slide = Slides.open(file);
    if (record.width() != slide.width() || record.height() != slide.height()) {
      close();
      throw new InputException(file, "is not the slide that the run read: its size differs");
    }
    colours =
        trueColours
            ? IccColours.of(slide).orElse(UnaryOperator.identity())
            : UnaryOperator.identity();
  }

  /**
   * A JPEG of the layer {@code slide}, or a PNG of another; empty past the slide's edge.
   *
   * @param halvings 0 for full resolution
   */
  Optional<byte[]> piece(String layer, int halvings, int column, int row) {
    long downsample = 1L << halvings;
    long side = Zoom.PIECE * downsample;
    if (column * side >= slide.width() || row * side >= slide.height()) {
      return Optional.empty();
    }
    // Pieces overlap by a pixel, or OpenSeadragon would stretch them to hide their seams.
    long left = Math.max(0, column * side - downsample);
    long top = Math.max(0, row * side - downsample);
    long across = Math.min(slide.width(), (column + 1) * side + downsample) - left;
    long down = Math.min(slide.height(), (row + 1) * side + downsample) - top;
    Window window =
        new Window(
            left,
            top,
            across,
            down,
            (int) ((across + downsample - 1) / downsample),
            (int) ((down + downsample - 1) / downsample));
    if (layer.equals("slide")) {
      return Optional.of(Pictures.jpeg(colours.apply(pixels(window, downsample)), QUALITY));
    }
    Overlays overlays = new Overlays(window, mask, OUTLINE);
    return layer.equals("tissue")
        ? Optional.of(png(overlays.tissue()))
        : Optional.ofNullable(heatmaps.get(layer)).map(overlays::heatmap).map(ZoomedSlide::png);
  }

  /** Coarse pieces come from the thumbnail, since a slide may have no pyramid. */
  private RgbImage pixels(Window window, long downsample) {
    Slide source = downsample * thumbnail.width() >= slide.width() ? thumbnail : slide;
    Reduction view = Reduction.of(source, (double) downsample * source.width() / slide.width());
    double scaleX = (double) source.width() / slide.width() / view.downsample();
    double scaleY = (double) source.height() / slide.height() / view.downsample();
    int left = (int) Math.min(view.width() - 1, Math.round(window.left() * scaleX));
    int top = (int) Math.min(view.height() - 1, Math.round(window.top() * scaleY));
    int right =
        (int) Math.min(view.width(), Math.round((window.left() + window.across()) * scaleX));
    int bottom = (int) Math.min(view.height(), Math.round((window.top() + window.down()) * scaleY));
    Rectangle area = new Rectangle(left, top, Math.max(1, right - left), Math.max(1, bottom - top));
    return Resizer.resize(view.read(area), window.width(), window.height());
  }

  private static byte[] png(BufferedImage layer) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(layer, "png", out);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
    return bytes.toByteArray();
  }

  @Override
  public void close() {
    thumbnail.close();
    slide.close();
  }
}
