package org.slipstream.learn.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;
import org.slipstream.core.Statistics;
import org.slipstream.learn.metrics.Estimates;
import org.slipstream.learn.metrics.Statistic;
import org.slipstream.learn.metrics.Vectors;

/**
 * How a fold joins the scores of its networks and of its linear model.
 *
 * @param linear null where it has no part
 * @param centre the mean score, towards which that of a bag with few tiles is drawn
 * @param halfTiles the number of tiles at which it is drawn halfway; 0 if size does not matter
 */
@Internal
public record Blend(
    double networkWeight,
    double linearWeight,
    @Nullable LinearModel linear,
    double[] centre,
    double halfTiles) {
  /** Where bags are small as a rule, it is less: a third of their lower quartile. */
  private static final double HALF_TILES = 3;

  /** Either kind of score may be null where it has no weight. */
  public double[] join(double @Nullable [] network, double @Nullable [] linearScores) {
    double[] joined = new double[centre.length];
    if (network != null) {
      Vectors.add(joined, networkWeight, network);
    }
    if (linearScores != null) {
      Vectors.add(joined, linearWeight, linearScores);
    }
    return joined;
  }

  /** A few tiles are a noisy sample of a tumour, and should seldom rule it out. */
  public double[] weighed(double[] scores, int tiles) {
    return Vectors.plus(centre, tiles / (tiles + halfTiles), Vectors.plus(scores, -1, centre));
  }

  /**
   * Fits the scores of patients whom neither had been trained on. The two count alike, and small
   * bags count less, unless the patients are ordered better otherwise by over a standard error:
   * with few positive patients, picking the best would mostly pick noise.
   *
   * @param network no rows if no network was trained
   * @param linearScores no rows if there is no linear model
   */
  public static Blend fit(
      double[][] network,
      double[][] linearScores,
      @Nullable LinearModel linear,
      int[] tiles,
      Function<double[][], Statistic> ordering) {
    double half =
        Math.min(
            HALF_TILES,
            Statistics.quantile(Arrays.stream(tiles).asDoubleStream().toArray(), 0.25)
                / HALF_TILES);
    List<Blend> blends = new ArrayList<>();
    double ratio =
        linear == null || network.length == 0 ? 0 : spread(network) / spread(linearScores);
    if (ratio > 0 && Double.isFinite(ratio)) {
      blends.add(centred(0.5, 0.5 * ratio, linear, network, linearScores, half));
    }
    if (network.length > 0) {
      blends.add(centred(1, 0, null, network, linearScores, half));
    }
    if (linear != null) {
      blends.add(centred(0, 1, linear, network, linearScores, half));
    }
    Function<Blend, Statistic> merit =
        blend -> ordering.apply(blend.scores(network, linearScores, tiles));
    Blend chosen = firstUnlessBeaten(blends, merit, tiles.length);
    return firstUnlessBeaten(
        List.of(
            chosen,
            new Blend(chosen.networkWeight, chosen.linearWeight, chosen.linear, chosen.centre, 0)),
        merit,
        tiles.length);
  }

  /** The joined and weighed scores of many patients; either kind may have no rows. */
  public double[][] scores(double[][] network, double[][] linearScores, int[] tiles) {
    return IntStream.range(0, tiles.length)
        .mapToObj(
            i ->
                weighed(
                    join(
                        network.length == 0 ? null : network[i],
                        linearScores.length == 0 ? null : linearScores[i]),
                    tiles[i]))
        .toArray(double[][]::new);
  }

  private static Blend centred(
      double networkWeight,
      double linearWeight,
      @Nullable LinearModel linear,
      double[][] network,
      double[][] linearScores,
      double halfTiles) {
    double[] zero = new double[(network.length > 0 ? network : linearScores)[0].length];
    double[] centre =
        new Blend(networkWeight, linearWeight, linear, zero, 0)
            .join(
                network.length == 0 ? null : Vectors.mean(List.of(network)),
                linearScores.length == 0 ? null : Vectors.mean(List.of(linearScores)));
    return new Blend(networkWeight, linearWeight, linear, centre, halfTiles);
  }

  private static Blend firstUnlessBeaten(
      List<Blend> blends, Function<Blend, Statistic> merit, int patients) {
    Blend chosen = blends.get(0);
    Statistic first = merit.apply(chosen);
    double best = 0;
    for (Blend rival : blends.subList(1, blends.size())) {
      double margin = Estimates.lead(merit.apply(rival), first, patients, 1);
      if (margin > best) {
        best = margin;
        chosen = rival;
      }
    }
    return chosen;
  }

  private static double spread(double[][] scores) {
    double[] centre = Vectors.mean(List.of(scores));
    return Math.sqrt(
        Arrays.stream(scores)
            .map(own -> Vectors.plus(own, -1, centre))
            .mapToDouble(off -> Vectors.dot(off, off))
            .sum());
  }
}
