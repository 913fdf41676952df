package org.slipstream.embed.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.slipstream.core.InputException;
import org.slipstream.core.Progress;
import org.slipstream.core.features.TileFeatures;
import org.slipstream.embed.geometry.Points;

/**
 * Tiles drawn evenly from all slides, in slide order.
 *
 * @param population how many tiles the slides have
 */
record TileSample(List<StoredTile> tiles, Points points, long population) {
  private static final long MOST_VALUES = 500_000_000;

  private record Drawn(long order, StoredTile tile, float[] values) {}

  /** Draws by reservoir sampling, so memory follows {@code most} and not the cohort. */
  static TileSample draw(EmbeddedSlides slides, Metric metric, int most, long seed) {
    int dimension = slides.space().dimension();
    List<Drawn> kept = new ArrayList<>();
    Random random = new Random(seed);
    Progress progress = new Progress("Sampling", slides.count(), "slides");
    long seen = 0;
    for (int slide = 0; slide < slides.count(); slide++) {
      TileFeatures features = slides.read(slide);
      Points points = metric.pointsOf(features);
      if (Math.min(most, seen + features.tiles()) * dimension > MOST_VALUES) {
        throw new InputException(
            "at most "
                + MOST_VALUES / dimension
                + " of these tiles fit in memory; lower --max-tiles");
      }
      for (int tile = 0; tile < features.tiles(); tile++, seen++) {
        long place = seen < most ? seen : random.nextLong(seen + 1);
        if (place < most) {
          Drawn drawn =
              new Drawn(seen, StoredTile.of(slide, features, tile), points.select(tile).values());
          if (seen < most) {
            kept.add(drawn);
          } else {
            kept.set((int) place, drawn);
          }
        }
      }
      progress.advance(1);
    }
    kept.sort(Comparator.comparingLong(Drawn::order));
    return new TileSample(
        kept.stream().map(Drawn::tile).toList(),
        Points.stack(kept.stream().map(Drawn::values).toList()),
        seen);
  }
}
