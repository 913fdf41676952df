package org.slipstream.msi.call;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.slipstream.core.Internal;
import org.slipstream.core.work.Workers;
import org.slipstream.msi.baseline.Baseline;
import org.slipstream.msi.count.SampleCounts;

/**
 * Finds the samples of a baseline that are not stable. Those that look unstable against the
 * reference genome are set aside first, so that many unstable samples cannot vouch for each other;
 * then each is called against the rest, twice over.
 *
 * @param leftOut positions among the samples of the baseline that was screened
 */
@Internal
public record BaselineScreen(Baseline kept, List<Integer> leftOut) {
  /** Fewer stable-looking tumours say less than the reference genome does. */
  public static final int FEWEST_TUMORS = 5;

  /** What to say of a sample that was left out. */
  public static final String WHY =
      "it is called MSI against the other samples, so it is no stable control";

  private static final int ROUNDS = 2;

  /** More would make the screen's time grow with the square of the samples. */
  private static final int MOST_COMPARED = 30;

  /** For samples that are said to be stable: it takes a call of MSI to leave one out. */
  public static BaselineScreen ofControls(Baseline all, int threads) {
    List<Integer> start = stable(all, List.of(), PooledVerdict::leansUnstable, threads);
    // If most look unstable, the assay differs from the reference rather than the samples.
    return refined(
        all,
        2 * start.size() > all.samples().size() ? start : positions(all),
        PooledVerdict::isUnstable,
        threads);
  }

  /** For tumours of unknown status: any doubt leaves one out. */
  public static BaselineScreen ofTumors(Baseline all, int threads) {
    List<Integer> start = stable(all, List.of(), PooledVerdict::leansUnstable, threads);
    return refined(all.asOfTumors(), start, PooledVerdict::leansUnstable, threads);
  }

  private static BaselineScreen refined(
      Baseline all, List<Integer> start, Predicate<PooledVerdict> isOut, int threads) {
    List<Integer> kept = start;
    for (int round = 0; round < ROUNDS; round++) {
      List<Integer> before = kept;
      kept = stable(all, before, isOut, threads);
      if (kept.equals(before)) {
        break;
      }
    }
    List<Integer> leftOut = new ArrayList<>(positions(all));
    leftOut.removeAll(kept);
    return new BaselineScreen(all.only(kept), leftOut);
  }

  private static List<Integer> stable(
      Baseline all, List<Integer> trusted, Predicate<PooledVerdict> isOut, int threads) {
    Baseline compared = all.only(trusted.subList(0, Math.min(MOST_COMPARED, trusted.size())));
    boolean[] out = new boolean[all.samples().size()];
    Workers.run(
        out.length,
        threads,
        i -> {
          SampleCounts sample = all.countsOf(i);
          Baseline others = compared.without(all.patientOf(i), List.of(sample.provenance()));
          ChosenLoci loci =
              ChosenLoci.of(Comparison.of(sample, null, others), DefaultCaller.LOCI_FOR_A_CHECK);
          out[i] =
              !loci.sites().isEmpty()
                  && isOut.test(new PooledVerdict(loci, Method.SLIPSTREAM.threshold()));
        });
    return positions(all).stream().filter(i -> !out[i]).toList();
  }

  private static List<Integer> positions(Baseline all) {
    return IntStream.range(0, all.samples().size()).boxed().toList();
  }
}
