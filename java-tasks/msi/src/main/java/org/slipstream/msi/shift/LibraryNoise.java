package org.slipstream.msi.shift;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.slipstream.core.Statistics;
import org.slipstream.msi.count.LengthHistogram;

/**
 * What sets a library apart at all loci at once, and would otherwise add up to false evidence.
 *
 * @param own the tumour's noise
 * @param stable that of the samples that it is compared with
 * @param foreignAlleles the share of loci with an allele that neither those samples nor MSI explain
 * @param polymorphism how much the stable samples' alleles differ, as a multiple of the prior
 * @param depth the tumour's median
 * @param shapes remembers {@link #ownStutter}
 */
record LibraryNoise(
    Noise own,
    Noise stable,
    double foreignAlleles,
    double polymorphism,
    double depth,
    Map<RepeatPrior, Shape> shapes) {
  /** More loci would not sharpen the estimates. */
  private static final int MOST_LOCI = 300;

  private static final int FEWEST_STABLE_PEAKS = 200;
  private static final double PRIOR_CARRIERS = 10;

  /** The patient may be of an ancestry that the stable samples lack. */
  private static final double LEAST_POLYMORPHISM = 0.25;

  static LibraryNoise of(List<Observation> loci) {
    List<Noise.Peak> own = new ArrayList<>();
    List<Noise.Peak> stable = new ArrayList<>();
    int step = (loci.size() + MOST_LOCI - 1) / MOST_LOCI;
    int samplesPerLocus = FEWEST_STABLE_PEAKS / loci.size() + 1;
    for (int i = 0; i < loci.size(); i += step) {
      Observation locus = loci.get(i);
      own.add(new Noise.Peak(locus.prior(), locus.tumor()));
      List<LengthHistogram> samples = locus.stable().samples();
      for (int k = 0; k < Math.min(samplesPerLocus, samples.size()); k++) {
        stable.add(new Noise.Peak(locus.prior(), samples.get((i + k) % samples.size())));
      }
    }
    double[] depths = loci.stream().mapToDouble(each -> each.tumor().depth()).toArray();
    return new LibraryNoise(
        Noise.of(own),
        Noise.of(stable),
        foreignAlleles(loci),
        polymorphism(loci),
        Statistics.median(depths),
        new HashMap<>());
  }

  /** Of a library that is known only by how much more it stutters than the stable samples. */
  static LibraryNoise ofStutter(double ratio, double depth) {
    return new LibraryNoise(new Noise(ratio, 0), new Noise(1, 0), 0, 1, depth, new HashMap<>());
  }

  /** The tumour's peak around an allele at length 0. */
  Shape ownStutter(RepeatPrior repeat) {
    return shapes.computeIfAbsent(
        repeat, each -> Shape.at(0).stuttered(own.stutter() * each.stutter()));
  }

  /** Many assays hold loci that were chosen because people are alike at them. */
  private static double polymorphism(List<Observation> loci) {
    double seen = PRIOR_CARRIERS;
    double expected = PRIOR_CARRIERS;
    for (Observation locus : loci) {
      List<LengthHistogram> samples = locus.stable().samples();
      if (!locus.stable().isMatched() && samples.size() > 1) {
        int usual = locus.stable().pooled().mode();
        seen += samples.stream().filter(each -> each.mode() != usual).count();
        // Half of those who have one other allele still peak at the usual one.
        expected += (samples.size() - 1) * locus.prior().inherited(1) / 2;
      }
    }
    return Math.max(LEAST_POLYMORPHISM, Math.min(1, seen / expected));
  }

  /** MSI neither lengthens many homopolymers nor takes a normal's short alleles away. */
  private static double foreignAlleles(List<Observation> loci) {
    double foreign = 0;
    double chances = 0;
    for (Observation locus : loci) {
      if (locus.prior().isHomopolymer()) {
        foreign += locus.tumorReaches(Direction.LONGER) ? 1 : 0;
        chances++;
      }
      if (locus.stable().isMatched()) {
        foreign += locus.normalReaches(Direction.SHORTER) ? 1 : 0;
        chances++;
      }
    }
    return foreign / Math.max(1, chances);
  }

  /** The noise that the stable samples at a locus do not show already. */
  Noise beyond(StableLengths lengths) {
    return lengths.samples().isEmpty()
        ? own
        : new Noise(
            Math.max(0, own.stutter() - stable.stutter()),
            Math.max(0, own.strays() - stable.strays()));
  }
}
