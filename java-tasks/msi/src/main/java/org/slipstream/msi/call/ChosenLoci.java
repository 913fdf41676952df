package org.slipstream.msi.call;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.slipstream.msi.count.LengthHistogram;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.loci.Marker;
import org.slipstream.msi.shift.Observation;
import org.slipstream.msi.shift.RepeatPrior;
import org.slipstream.msi.shift.StableLengths;

/**
 * The loci that the default caller weighs, each with the best stable lengths at hand: the normal's,
 * the baseline's, or else the reference genome's.
 *
 * @param states per site, the reason why it is unused, should it be
 * @param sites the position of each observation's site
 */
record ChosenLoci(LocusState[] states, List<Integer> sites, List<Observation> observations) {
  /** A library's errors are shared by its loci, so that more would only cost time. */
  static final int MOST = 1000;

  /** With so many loci that stable samples cover, the reference's lengths add only doubt. */
  private static final int ENOUGH_COMPARED = 100;

  /**
   * A list of up to so many loci is a panel of markers, whether or not they are the classic ones.
   */
  static final int MARKER_PANEL = 12;

  private record Candidate(int site, RepeatPrior prior, double worth) {}

  static ChosenLoci of(Comparison comparison, int most) {
    LocusState[] states = new LocusState[comparison.sites().size()];
    Arrays.fill(states, LocusState.LESS_INFORMATIVE);
    Map<Integer, Marker> markers = new HashMap<>();
    comparison.markers().forEach((marker, site) -> markers.put(site, marker));
    List<Candidate> compared = new ArrayList<>();
    List<Candidate> alone = new ArrayList<>();
    for (int i = 0; i < states.length; i++) {
      Comparison.Site site = comparison.sites().get(i);
      RepeatPrior prior =
          RepeatPrior.of(site.locus(), markers.get(i), states.length <= MARKER_PANEL);
      int depth = comparison.tumorFragments(site).depth();
      if (depth < SampleCounts.MIN_DEPTH) {
        states[i] = LocusState.TUMOR_TOO_SHALLOW;
      } else if (!prior.canSlip()) {
        states[i] = LocusState.CANNOT_SLIP;
      } else {
        double worth =
            prior.isMarker() ? Double.MAX_VALUE : prior.susceptibility() * Math.sqrt(depth);
        (prior.isMarker() || comparison.hasStableLengths(site) ? compared : alone)
            .add(new Candidate(i, prior, worth));
      }
    }
    Comparator<Candidate> bestFirst = Comparator.comparingDouble(each -> -each.worth());
    compared.sort(bestFirst);
    if (compared.size() < ENOUGH_COMPARED) {
      alone.sort(bestFirst);
      compared.addAll(alone);
    }
    List<Candidate> chosen = compared.subList(0, Math.min(most, compared.size()));
    return new ChosenLoci(
        states,
        chosen.stream().map(Candidate::site).toList(),
        chosen.stream().map(each -> observe(comparison, each)).toList());
  }

  private static Observation observe(Comparison comparison, Candidate candidate) {
    Comparison.Site site = comparison.sites().get(candidate.site());
    LengthHistogram tumor = comparison.tumorFragments(site);
    LengthHistogram normal = comparison.normalFragments(site);
    List<LengthHistogram> baseline = comparison.controls().lengths(site.inControls());
    StableLengths stable =
        normal.depth() >= SampleCounts.MIN_DEPTH
            ? StableLengths.ofNormal(normal, baseline)
            : baseline.isEmpty()
                ? StableLengths.ofReference(site.locus().repeats())
                : StableLengths.ofBaseline(baseline, tumor);
    return new Observation(candidate.prior(), tumor, stable);
  }

  /** How many have only the reference genome's length to be judged against. */
  int againstReference() {
    return (int) observations.stream().filter(each -> each.stable().samples().isEmpty()).count();
  }
}
