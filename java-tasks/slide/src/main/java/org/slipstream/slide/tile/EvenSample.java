package org.slipstream.slide.tile;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.slipstream.core.Internal;
import org.slipstream.slide.Level;

/** Draws tiles that are spread over the tissue more evenly than chance would spread them. */
@Internal
public final class EvenSample {
  private EvenSample() {}

  /**
   * The ascending indices of at most {@code count} tiles. A Hilbert curve through the tiles is cut
   * into that many equal stretches, each a compact patch, and one tile is drawn from each.
   */
  public static int[] of(TileList tiles, int count, long seed) {
    if (tiles.count() <= count) {
      return IntStream.range(0, tiles.count()).toArray();
    }
    int cell = tiles.geometry().extent();
    long[] places =
        IntStream.range(0, tiles.count())
            .mapToLong(i -> alongCurve(tiles.x(i) / cell, tiles.y(i) / cell))
            .toArray();
    int[] ordered =
        IntStream.range(0, tiles.count())
            .boxed()
            .sorted(Comparator.comparingLong(i -> places[i]))
            .mapToInt(i -> i)
            .toArray();
    SplittableRandom random = new SplittableRandom(seed);
    int[] chosen = new int[count];
    for (int i = 0; i < count; i++) {
      chosen[i] =
          ordered[
              (int)
                  random.nextLong(
                      (long) i * ordered.length / count, (i + 1L) * ordered.length / count)];
    }
    Arrays.sort(chosen);
    return chosen;
  }

  private static long alongCurve(int column, int row) {
    long place = 0;
    int x = column;
    int y = row;
    for (int side = Integer.highestOneBit(Level.LONGEST_SIDE); side > 0; side /= 2) {
      boolean right = (x & side) != 0;
      boolean low = (y & side) != 0;
      place = 4 * place + ((right ? 3 : 0) ^ (low ? 1 : 0));
      if (!low) {
        int turned = right ? ~y : y;
        y = right ? ~x : x;
        x = turned;
      }
    }
    return place;
  }
}
