package org.slipstream.report.evidence;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.figure.ColourMap;
import org.slipstream.core.figure.TileMap;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.core.results.TileScores;
import org.slipstream.slide.store.SlideRecord;
import org.slipstream.slide.tile.TileGeometry;
import org.slipstream.slide.tile.TileList;

/** A value from 0 to 1 for each tile, and its colours. */
@Internal
public record Heatmap(TileList tiles, float[] values, ColourMap colours) {

  public static Heatmap ofProbability(TileList tiles, TileScores scores) {
    return new Heatmap(tiles, scores.probability(), ColourMap.MSS_TO_MSI);
  }

  public static Heatmap ofAttention(TileList tiles, TileScores scores) {
    return new Heatmap(tiles, ranks(scores.attention()), ColourMap.CIVIDIS);
  }

  /**
   * The tiles that were scored, in the geometry of the slide's tiling that they come from. The
   * model saw no corrupt tile, so they may be fewer than that tiling lists.
   */
  public static TileList scoredTiles(TileScores scores, SlideFolder slide) {
    SlideRecord record = SlideRecord.read(slide.record());
    TileGeometry geometry =
        Stream.concat(Stream.of(slide.firstTiling()), slide.tilings().stream())
            .flatMap(tiling -> TileList.storedGeometry(tiling.tiles()).stream())
            .filter(own -> scores.tileExtent() == 0 || scores.tileExtent() == own.extent())
            .findFirst()
            .orElseThrow(() -> foreign(slide));
    for (int i = 0; i < scores.x().length; i++) {
      if (Math.min(scores.x()[i], scores.y()[i]) < 0
          || scores.x()[i] >= record.width()
          || scores.y()[i] >= record.height()) {
        throw foreign(slide);
      }
      if (!(scores.probability()[i] >= 0
          && scores.probability()[i] <= 1
          && Float.isFinite(scores.attention()[i]))) {
        throw new InputException(slide.folder(), "its tile scores are damaged; predict again");
      }
    }
    return new TileList(geometry, toInts(scores.x()), toInts(scores.y()));
  }

  /** For each pixel of the window, row by row; NaN where there is no tile. */
  float[] means(Window window) {
    int extent = tiles.geometry().extent();
    int[] seen =
        IntStream.range(0, tiles.count())
            .filter(tile -> window.meets(tiles.x(tile), tiles.y(tile), extent))
            .toArray();
    float[] own = new float[seen.length];
    for (int i = 0; i < seen.length; i++) {
      own[i] = values[seen[i]];
    }
    long[] x = Arrays.stream(seen).mapToLong(tile -> tiles.x(tile) - window.left()).toArray();
    long[] y = Arrays.stream(seen).mapToLong(tile -> tiles.y(tile) - window.top()).toArray();
    return new TileMap(
            window.width(), window.height(), window.across(), window.down(), x, y, extent)
        .means(own);
  }

  /** Attention spans orders of magnitude, so it is drawn by rank, from 0 to 1; ties share one. */
  static float[] ranks(float[] values) {
    float[] sorted = values.clone();
    Arrays.sort(sorted);
    float[] ranks = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      int below = countBelow(sorted, values[i]);
      int upTo = countBelow(sorted, Math.nextUp(values[i]));
      ranks[i] = (below + upTo) / (2f * values.length);
    }
    return ranks;
  }

  private static int countBelow(float[] sorted, float limit) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < limit) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static InputException foreign(SlideFolder slide) {
    return new InputException(
        slide.folder(), "its tile scores belong to another slide or tiling; predict again");
  }

  private static int[] toInts(long[] values) {
    return Arrays.stream(values).mapToInt(Math::toIntExact).toArray();
  }
}
