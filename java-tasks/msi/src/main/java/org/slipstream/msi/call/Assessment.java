package org.slipstream.msi.call;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Statistics;
import org.slipstream.core.results.MsiStatus;

/**
 * One caller's view of a sample.
 *
 * @param states per site
 * @param strengths per site, the caller's own statistic; NaN where unused
 */
record Assessment(
    MsiStatus status,
    @Nullable Score score,
    LocusState[] states,
    double[] strengths,
    List<String> warnings) {

  /** With fewer loci, finding none unstable proves little. */
  private static final int FEWEST_FOR_MSS = 5;

  private static final int FEWEST_UNSTABLE = 2;

  /** A percentage with its 95% interval. */
  record Score(double value, double low, double high) {}

  static Assessment indeterminate(LocusState[] states, double[] strengths, String why) {
    return new Assessment(MsiStatus.INDETERMINATE, null, states, strengths, List.of(why));
  }

  /** Scores by the share of unstable loci, with Wilson's interval. */
  static Assessment byCounting(LocusState[] states, double[] strengths, double threshold) {
    int unstable = count(states, LocusState.UNSTABLE);
    int used = unstable + count(states, LocusState.STABLE);
    if (used == 0) {
      return indeterminate(states, strengths, "no locus has enough reads to be tested");
    }
    Statistics.Interval interval = Statistics.wilson(unstable, used);
    Score score =
        new Score(100 * ((double) unstable / used), 100 * interval.low(), 100 * interval.high());
    boolean above = score.value() > threshold;
    if (above ? unstable < FEWEST_UNSTABLE : used < FEWEST_FOR_MSS) {
      String why = "%d unstable of %d usable loci are too few for a call".formatted(unstable, used);
      return new Assessment(MsiStatus.INDETERMINATE, score, states, strengths, List.of(why));
    }
    MsiStatus status = above ? MsiStatus.MSI : MsiStatus.MSS;
    return new Assessment(status, score, states, strengths, List.of());
  }

  Assessment withWarning(String warning) {
    List<String> all = new ArrayList<>(warnings);
    all.add(warning);
    return new Assessment(status, score, states, strengths, all);
  }

  /** The same figures without a verdict. */
  Assessment doubted(String why) {
    return new Assessment(MsiStatus.INDETERMINATE, score, states, strengths, List.of(why));
  }

  static int count(LocusState[] states, LocusState wanted) {
    int count = 0;
    for (LocusState state : states) {
      count += state == wanted ? 1 : 0;
    }
    return count;
  }
}
