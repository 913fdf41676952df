package org.slipstream.slide.hs2p;

import java.awt.Point;
import java.awt.Rectangle;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.slipstream.slide.Slide;
import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.mask.Outline;
import org.slipstream.slide.mask.Ring;
import org.slipstream.slide.quality.BlankFilter;
import org.slipstream.slide.tile.TileGeometry;
import org.slipstream.slide.tile.TileGrid;
import org.slipstream.slide.tile.TileList;
import org.slipstream.slide.tile.TileStream;

/**
 * Lays tiles over a mask as hs2p 6.1 does. Tiles are maps from their corners to their coverage.
 *
 * @param side a tile's side in level-0 pixels, as is the step
 */
record CurrentTiler(
    Slide slide, double mpp, CurrentParameters parameters, double readSpacing, int side, int step) {
  static CurrentTiler of(Slide slide, double mpp, CurrentParameters parameters, Hs2pTiler shared) {
    int read = shared.layout().resizedSize();
    int side = (int) Math.rint(read * shared.tileSpacing() / mpp);
    double readStep = Math.max(1, Math.rint(read * (1 - parameters.shared().tiles().overlap())));
    return new CurrentTiler(
        slide,
        mpp,
        parameters,
        shared.tileSpacing(),
        side,
        (int) Math.max(1, Math.rint(readStep * side / read)));
  }

  static Map<Point, Float> noTiles() {
    return new TreeMap<>(
        Comparator.<Point>comparingInt(corner -> corner.x).thenComparingInt(corner -> corner.y));
  }

  /** The outlines that are large enough, in the mask's pixels. */
  List<Outline> outlines(BitMask mask) {
    double unitSide = parameters.shared().areas().unitSide() * (readSpacing / mpp);
    return Contours.find(
        mask,
        parameters.shared().areas(),
        (long) (unitSide / scaleX(mask) * (unitSide / scaleY(mask))));
  }

  double scaleX(BitMask mask) {
    return (double) slide.width() / mask.width();
  }

  double scaleY(BitMask mask) {
    return (double) slide.height() / mask.height();
  }

  /** Each outline's own grid. */
  Map<Point, Float> tile(BitMask mask, double leastShare) {
    Map<Point, Float> tiles = noTiles();
    for (Outline outline : outlines(mask)) {
      Rectangle area = outline.outer().bounds().getBounds();
      area.setSize(area.width + 1, area.height + 1);
      BitMask piece =
          filled(outline, area).and(mask.cropped(area.x, area.y, area.width, area.height));
      Rectangle box =
          Contours.scaledAndTruncated(outline.outer(), scaleX(mask), scaleY(mask))
              .bounds()
              .getBounds();
      TileGrid.requireFeasible(
          slide, tiles.size() + (box.width / step + 1L) * (box.height / step + 1L));
      for (int x = box.x; x <= box.x + box.width; x += step) {
        for (int y = box.y; y <= box.y + box.height; y += step) {
          Point corner = new Point(x, y);
          float share = coverage(corner, mask, piece, area.getLocation());
          if (share >= (float) leastShare) {
            tiles.putIfAbsent(corner, share);
          }
        }
      }
    }
    return tiles;
  }

  /** A hole's ring runs through the tissue around it, which stays. */
  private static BitMask filled(Outline outline, Rectangle area) {
    BitMask filled = new BitMask(area.width, area.height);
    Contours.draw(outline.outer(), filled, area, true);
    outline.holes().forEach(hole -> Contours.draw(hole, filled, area, false));
    for (Ring hole : outline.holes()) {
      for (int i = 0; i < hole.size(); i++) {
        int x = (int) hole.xs()[i] - area.x;
        filled.fill((int) hole.ys()[i] - area.y, x, x + 1, true);
      }
    }
    return filled;
  }

  /** Those of the tiles that a class covers enough. */
  Map<Point, Float> covered(Set<Point> corners, BitMask region, double leastShare) {
    Map<Point, Float> tiles = noTiles();
    corners.forEach(corner -> tiles.put(corner, coverage(corner, region, region, new Point())));
    tiles.values().removeIf(share -> share < (float) leastShare);
    return tiles;
  }

  /** {@code piece} is a part of the mask, with its corner at {@code offset}. */
  private float coverage(Point corner, BitMask mask, BitMask piece, Point offset) {
    double across = (double) mask.width() / slide.width();
    double down = (double) mask.height() / slide.height();
    int width = (int) Math.max(1, Math.rint(side * across));
    int height = (int) Math.max(1, Math.rint(side * down));
    int left = (int) (corner.x * across) - offset.x;
    int top = (int) (corner.y * down) - offset.y;
    return (float) (piece.count(left, top, left + width, top + height) / ((double) width * height));
  }

  /** Applies the white and black filters. Unlike hs2p, it drops and reports corrupt tiles. */
  Map<Point, Float> withoutBlank(Map<Point, Float> tiles, int threads, Consumer<String> warnings) {
    BlankFilter blank = parameters.shared().blank();
    if (!blank.isOn() || tiles.isEmpty()) {
      return tiles;
    }
    double microns = parameters.shared().tiles().size() * parameters.shared().tiles().spacing();
    int level =
        new Pyramid(slide.levels(), mpp)
            .forSpacing(parameters.filterSpacing(), parameters.shared().tiles().tolerance());
    double downsample = slide.levels().get(level).downsample();
    double read = Math.max(1, Math.rint(microns / mpp / downsample));
    TileGeometry geometry =
        new TileGeometry(
            mpp,
            parameters.filterSpacing(),
            (int) Math.max(1, Math.min(read, Math.rint(microns / parameters.filterSpacing()))),
            (int) Math.round(read * downsample));
    // hs2p starts at the level's pixel that holds a corner, not at the nearest one.
    IntUnaryOperator start =
        position -> (int) Math.round(Math.floor(position / downsample) * downsample);
    List<Point> corners = List.copyOf(tiles.keySet());
    TileList list =
        new TileList(
            geometry,
            corners.stream().mapToInt(corner -> corner.x).map(start).toArray(),
            corners.stream().mapToInt(corner -> corner.y).map(start).toArray());
    Set<Point> kept = new HashSet<>();
    try (TileStream<Boolean> stream =
        TileStream.ofTiles(slide, list, threads, tile -> blank.isBlank(tile, geometry, slide))) {
      stream.forEachRemaining(
          tile -> {
            if (!tile.value()) {
              kept.add(corners.get(tile.index()));
            }
          });
      stream.warning().ifPresent(warnings);
    }
    tiles.keySet().retainAll(kept);
    return tiles;
  }
}
