package org.slipstream.msi.call;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.slipstream.msi.count.LengthHistogram;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.count.Slippage;

/** MSIsensor's test of tumour against normal. A locus's strength is its P value. */
final class PairedTest {
  private static final double FALSE_DISCOVERY_RATE = 0.05;
  private static final double PLAINLY_ALIKE = 0.5;

  private PairedTest() {}

  static Assessment assess(Comparison comparison, double threshold) {
    LocusState[] states = new LocusState[comparison.sites().size()];
    double[] pValues = new double[states.length];
    Arrays.fill(pValues, Double.NaN);
    if (comparison.normal() == null) {
      Arrays.fill(states, LocusState.NORMAL_TOO_SHALLOW);
      return Assessment.indeterminate(states, pValues, "MSIsensor's test needs a matched normal");
    }
    List<Integer> tested = new ArrayList<>();
    int spurious = 0;
    for (int i = 0; i < states.length; i++) {
      Comparison.Site site = comparison.sites().get(i);
      LengthHistogram tumor = comparison.tumor().msisensor().get(site.inTumor());
      LengthHistogram normal = comparison.inNormal(site, SampleCounts::msisensor);
      if (!Slippage.appliesTo(site.locus())) {
        states[i] = LocusState.OUT_OF_RANGE;
      } else if (!Slippage.isMeasurable(tumor)) {
        states[i] = LocusState.TUMOR_TOO_SHALLOW;
      } else if (!Slippage.isMeasurable(normal)) {
        states[i] = LocusState.NORMAL_TOO_SHALLOW;
      } else {
        ChiSquare test = ChiSquare.of(normal, tumor);
        pValues[i] = test.msisensorP();
        spurious += pValues[i] < FALSE_DISCOVERY_RATE && test.exactP() > PLAINLY_ALIKE ? 1 : 0;
        tested.add(i);
      }
    }
    tested.sort(Comparator.comparingDouble(i -> pValues[i]));
    for (int rank = 1; rank <= tested.size(); rank++) {
      int i = tested.get(rank - 1);
      states[i] = LocusState.of(pValues[i] * tested.size() / rank <= FALSE_DISCOVERY_RATE);
    }
    Assessment assessment = Assessment.byCounting(states, pValues, threshold);
    return spurious == 0
        ? assessment
        : assessment.withWarning(
            "MSIsensor's approximate P value marks %d loci unstable whose histograms are nearly equal"
                .formatted(spurious));
  }

  /** One minus the weighted overlap of the two distributions, as MSIsensor reports it. */
  static double difference(LengthHistogram tumor, LengthHistogram normal) {
    double least = 0;
    double most = 0;
    for (int length = 1; length <= Math.max(tumor.last(), normal.last()); length++) {
      double weight = length == 1 ? 1 : 2;
      double inTumor = (double) tumor.count(length) / tumor.depth();
      double inNormal = (double) normal.count(length) / normal.depth();
      least += weight * Math.min(inTumor, inNormal);
      most += weight * Math.max(inTumor, inNormal);
    }
    return 1 - least / most;
  }
}
