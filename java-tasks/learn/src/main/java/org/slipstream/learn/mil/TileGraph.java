package org.slipstream.learn.mil;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.slipstream.core.InputException;
import org.slipstream.learn.bags.Instances;
import org.slipstream.learn.bags.Slide;
import org.slipstream.learn.bags.TileRows;
import org.slipstream.learn.metrics.Order;
import org.slipstream.learn.nn.Pass;

/** Edges from each tile to the eight nearest tiles of its slide, as Patch-GCN draws them. */
record TileGraph(NDArray sources, NDArray targets) {
  static final int NEIGHBOURS = 8;
  private static final int DISTANCES_AT_ONCE = 1 << 23;

  enum Nearness {
    ON_SLIDE,
    IN_FEATURES
  }

  static TileGraph of(Pass pass, List<? extends Instances> bags, Nearness nearness) {
    LongStream.Builder sources = LongStream.builder();
    LongStream.Builder targets = LongStream.builder();
    long firstTile = 0;
    for (Slide slide : bags.stream().flatMap(bag -> bag.slides().stream()).toList()) {
      int each = Math.min(NEIGHBOURS, slide.tiles() - 1);
      int[] neighbours =
          slide.neighbours(
              nearness,
              () ->
                  nearness == Nearness.ON_SLIDE
                      ? onSlide(slide, each)
                      : inFeatures(pass, slide, each));
      for (int edge = 0; edge < neighbours.length; edge++) {
        sources.add(firstTile + edge / each);
        targets.add(firstTile + neighbours[edge]);
      }
      firstTile += slide.tiles();
    }
    return new TileGraph(
        pass.indices(sources.build().toArray()), pass.indices(targets.build().toArray()));
  }

  private static int[] inFeatures(Pass pass, Slide slide, int each) {
    int tiles = slide.tiles();
    int[] neighbours = new int[tiles * each];
    NDArray features =
        pass.tensor(
            new Shape(tiles, slide.space().dimension()),
            bytes -> slide.rows().read(IntStream.range(0, tiles).toArray(), bytes));
    // Centring keeps the distances' digits where features are far from zero.
    features.subi(pass.tensor(slide.moments().mean(), slide.space().dimension()));
    int block = Math.max(1, DISTANCES_AT_ONCE / tiles);
    for (int first = 0; first < tiles && each > 0; first += block) {
      long[] nearest =
          pass.call("nearest_rows", features, first, Math.min(block, tiles - first), each)
              .toLongArray();
      for (int i = 0; i < nearest.length; i++) {
        neighbours[first * each + i] = (int) nearest[i];
      }
    }
    return neighbours;
  }

  /** Sweeps left and right from each tile until no nearer tile can follow. */
  static int[] onSlide(Slide slide, int each) {
    TileRows.Positions positions = slide.rows().positions();
    long[] x = positions.x();
    long[] y = positions.y();
    if (each > 0 && IntStream.range(0, x.length).allMatch(i -> x[i] == x[0] && y[i] == y[0])) {
      throw new InputException(
          slide.id() + " has no tile positions, which patch_gcn needs; amil_gcn needs none");
    }
    int[] order = Order.ascending(Arrays.stream(x).asDoubleStream().toArray());
    int[] neighbours = new int[x.length * each];
    double[] distances = new double[each];
    for (int place = 0; place < order.length && each > 0; place++) {
      int tile = order[place];
      Arrays.fill(distances, Double.POSITIVE_INFINITY);
      for (int step : new int[] {-1, 1}) {
        for (int at = place + step; at >= 0 && at < order.length; at += step) {
          double across = x[order[at]] - x[tile];
          double down = y[order[at]] - y[tile];
          if (across * across >= distances[each - 1]) {
            break;
          }
          insert(across * across + down * down, order[at], distances, neighbours, tile * each);
        }
      }
    }
    return neighbours;
  }

  private static void insert(
      double distance, int tile, double[] distances, int[] neighbours, int offset) {
    int slot = distances.length - 1;
    if (distance >= distances[slot]) {
      return;
    }
    for (; slot > 0 && distances[slot - 1] > distance; slot--) {
      distances[slot] = distances[slot - 1];
      neighbours[offset + slot] = neighbours[offset + slot - 1];
    }
    distances[slot] = distance;
    neighbours[offset + slot] = tile;
  }
}
