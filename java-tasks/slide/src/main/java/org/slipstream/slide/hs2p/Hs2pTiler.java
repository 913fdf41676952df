package org.slipstream.slide.hs2p;

import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.slipstream.core.InputException;
import org.slipstream.core.work.Workers;
import org.slipstream.slide.Level;
import org.slipstream.slide.Slide;
import org.slipstream.slide.image.Reduction;
import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.mask.Morphology;
import org.slipstream.slide.mask.Outline;
import org.slipstream.slide.mask.Ring;
import org.slipstream.slide.openslide.OpenSlideSlide;
import org.slipstream.slide.segment.Hs2pColours;
import org.slipstream.slide.segment.Refinement;
import org.slipstream.slide.tile.TileGeometry;
import org.slipstream.slide.tile.TileGrid;
import org.slipstream.slide.tile.TileList;
import org.slipstream.slide.tile.TileStream;

/** Segments and tiles one slide as hs2p does. */
final class Hs2pTiler {
  /**
   * OpenSlide interpolates a read that starts between a level's pixels, so only reading in the
   * pieces that it makes of a whole level gives the pixels that hs2p sees.
   */
  private static final int OPENSLIDE_PIECE = 4096;

  private static final int MOST_OPENSLIDE_PIECES_AT_ONCE = 2;

  private final Slide slide;
  private final Parameters parameters;
  private final Pyramid pyramid;
  private final int threads;
  private final Consumer<String> warnings;
  private final int maskLevel;
  private final Coordinates layout;

  Hs2pTiler(
      Slide slide, double mpp, Parameters parameters, int threads, Consumer<String> warnings) {
    this.slide = slide;
    this.parameters = parameters;
    this.threads = threads;
    this.warnings = warnings;
    pyramid = new Pyramid(slide.levels(), mpp);
    maskLevel = pyramid.nearest(parameters.threshold().downsample());
    Level size = slide.levels().get(maskLevel);
    if ((long) size.width() * size.height() > Refinement.MOST_PIXELS) {
      throw new InputException(
          slide.path(),
          "its level nearest to seg_params.downsample has "
              + size.width()
              + " x "
              + size.height()
              + " pixels, too many for hs2p's method; choose a coarser level, or use 'slipstream tile'");
    }
    Parameters.Tiles tiles = parameters.tiles();
    int level = pyramid.requireSpacing(slide.path(), tiles.spacing(), tiles.tolerance());
    double factor =
        pyramid.isNear(level, tiles.spacing(), tiles.tolerance())
            ? 1
            : tiles.spacing() / pyramid.spacing(level);
    layout =
        new Coordinates(
            List.of(),
            tiles.size(),
            tiles.spacing(),
            level,
            factor,
            (int) Math.rint(tiles.size() * factor),
            (int) Math.rint(tiles.size() * (tiles.spacing() / mpp)));
  }

  int maskLevel() {
    return maskLevel;
  }

  /** The tiles' level and sizes, without any tile. */
  Coordinates layout() {
    return layout;
  }

  double maskSpacing() {
    return pyramid.spacing(maskLevel);
  }

  double tileSpacing() {
    return pyramid.spacing(layout.level());
  }

  BitMask segment() {
    Parameters.Threshold threshold = parameters.threshold();
    boolean interpolates = slide instanceof OpenSlideSlide && maskLevel > 0;
    Reduction view =
        interpolates
            ? new Reduction(slide, maskLevel, 1, OPENSLIDE_PIECE)
            : new Reduction(slide, maskLevel, 1);
    int readers = interpolates ? Math.min(threads, MOST_OPENSLIDE_PIECES_AT_ONCE) : threads;
    Refinement.Result raw =
        threshold.hsv()
            ? new Refinement(view, Hs2pColours.IN_HSV_RANGE, 0, 0).everywhere(readers)
            : saturated(view, threshold, readers);
    Reduction.unreadableWarning(slide, raw.unreadableShare()).ifPresent(warnings);
    return Morphology.closeSquare(raw.mask(), threshold.closeSide());
  }

  private Refinement.Result saturated(Reduction view, Parameters.Threshold threshold, int readers) {
    byte[] saturation = new byte[view.width() * view.height()];
    double unreadable =
        view.forEachChunk(
            readers,
            (chunk, pixels) -> {
              byte[] values = Hs2pColours.SATURATION.map(pixels, 1);
              for (int y = 0; y < chunk.height; y++) {
                System.arraycopy(
                    values,
                    y * chunk.width,
                    saturation,
                    (chunk.y + y) * view.width() + chunk.x,
                    chunk.width);
              }
            });
    return new Refinement.Result(
        Hs2pColours.saturated(
            saturation, view.width(), threshold.medianSide(), threshold.saturation(), threads),
        unreadable);
  }

  /** The outlines that are large enough, in level-0 pixels. */
  List<Outline> outlines(BitMask mask) {
    double scaleX = pyramid.downsampleX(maskLevel);
    double scaleY = pyramid.downsampleY(maskLevel);
    double side = parameters.areas().unitSide();
    long unit =
        (long)
            (side
                / (scaleX / pyramid.downsampleX(layout.level()))
                * (side / (scaleY / pyramid.downsampleY(layout.level()))));
    return Contours.find(mask, parameters.areas(), unit).stream()
        .map(outline -> outline.map(ring -> Contours.scaledAndTruncated(ring, scaleX, scaleY)))
        .toList();
  }

  /** Each outline's own grid, without repeats, in hs2p's order. */
  Coordinates tile(BitMask mask, List<Outline> outlines, double leastShare) {
    Map<String, Coordinates.Corner> byName = new TreeMap<>();
    Workers.forEach(
        outlines.size(),
        threads,
        index -> tileOutline(mask, outlines.get(index), index, leastShare),
        corners -> {
          corners.forEach(corner -> byName.putIfAbsent(corner.sortKey(), corner));
          TileGrid.requireFeasible(slide, byName.size());
        });
    List<Coordinates.Corner> corners = List.copyOf(byName.values());
    return layout.with(
        parameters.blank().isOn() && !corners.isEmpty() ? withoutBlank(corners) : corners);
  }

  private List<Coordinates.Corner> tileOutline(
      BitMask mask, Outline outline, int index, double leastShare) {
    Parameters.Tiles tiles = parameters.tiles();
    // hs2p truncates the downsample here, so that 3.9998 counts as 3.
    int perPixelX = (int) pyramid.downsampleX(layout.level());
    int perPixelY = (int) pyramid.downsampleY(layout.level());
    int step = Math.max(1, (int) (layout.resizedSize() * (1 - tiles.overlap())));
    int side = layout.resizedSize() * perPixelX;
    Rectangle box = outline.outer().bounds().getBounds();
    int lastX =
        Math.min(box.x + box.width, tiles.padding() ? Integer.MAX_VALUE : slide.width() - side);
    int lastY =
        Math.min(
            box.y + box.height,
            tiles.padding()
                ? Integer.MAX_VALUE
                : slide.height() - layout.resizedSize() * perPixelY);
    TileGrid.requireFeasible(
        slide, (box.width / (step * perPixelX) + 1L) * (box.height / (step * perPixelY) + 1L));
    TileGrid.Choice covered = coverage(mask, outline, leastShare);
    List<Coordinates.Corner> corners = new ArrayList<>();
    for (int x = box.x; x <= lastX; x += step * perPixelX) {
      for (int y = box.y; y <= lastY; y += step * perPixelY) {
        if (covered.keeps(x, y)
            && !(tiles.dropHoles() && isInHole(outline, x + side / 2.0, y + side / 2.0))) {
          corners.add(new Coordinates.Corner(x, y, index));
        }
      }
    }
    return corners;
  }

  private static boolean isInHole(Outline outline, double x, double y) {
    return outline.holes().stream().anyMatch(hole -> hole.strictlyContains(x, y));
  }

  private TileGrid.Choice coverage(BitMask mask, Outline outline, double leastShare) {
    int window =
        (int) Math.rint(layout.size() / (maskSpacing() / (tileSpacing() * layout.resizeFactor())));
    if (window == 0) {
      throw new InputException(
          slide.path(),
          "a tile is smaller than one pixel of the mask; lower seg_params.downsample");
    }
    Ring ring =
        Contours.scaledAndTruncated(
            outline.outer(),
            1 / pyramid.downsampleX(maskLevel),
            1 / pyramid.downsampleY(maskLevel));
    Rectangle area = ring.bounds().getBounds();
    area.setSize(area.width + 1, area.height + 1);
    BitMask filled = new BitMask(area.width, area.height);
    Contours.draw(ring, filled, area, true);
    // hs2p erases the holes without scaling them back from level 0.
    outline.holes().forEach(hole -> Contours.draw(hole, filled, area, false));
    BitMask tissue = filled.and(mask.cropped(area.x, area.y, area.width, area.height));
    double scale = maskSpacing() / pyramid.mpp();
    return (x, y) -> {
      int left = (int) (x / scale) - area.x;
      int top = (int) (y / scale) - area.y;
      return Math.rint(
                  tissue.count(left, top, left + window, top + window)
                      / ((double) window * window)
                      * 1000)
              / 1000
          >= leastShare;
    };
  }

  /** Unlike hs2p, which keeps them, corrupt tiles are dropped and reported. */
  private List<Coordinates.Corner> withoutBlank(List<Coordinates.Corner> corners) {
    int side = layout.resizedSize();
    TileGeometry geometry =
        new TileGeometry(
            pyramid.mpp(),
            tileSpacing(),
            side,
            (int) Math.round(side * slide.levels().get(layout.level()).downsample()));
    TileList tiles =
        new TileList(
            geometry,
            corners.stream().mapToInt(Coordinates.Corner::x).toArray(),
            corners.stream().mapToInt(Coordinates.Corner::y).toArray());
    List<Coordinates.Corner> kept = new ArrayList<>();
    try (TileStream<Boolean> stream =
        TileStream.ofTiles(
            slide, tiles, threads, tile -> parameters.blank().isBlank(tile, geometry, slide))) {
      stream.forEachRemaining(
          tile -> {
            if (!tile.value()) {
              kept.add(corners.get(tile.index()));
            }
          });
      stream.warning().ifPresent(warnings);
    }
    return kept;
  }
}
