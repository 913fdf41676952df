package org.slipstream.msi.call;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.slipstream.core.results.ReadsCall.LocusEvidence;
import org.slipstream.core.results.ReadsCall.MarkerEvidence;
import org.slipstream.msi.count.LengthHistogram;
import org.slipstream.msi.count.SampleCounts;

/** The histograms that a call shows its reader, with the deciding method's states. */
record ShownLoci(Comparison comparison, LocusState[] states) {
  private static final int LOCI_SHOWN = 12;
  private static final double SHARE_DECIMALS = 1e5;

  /** The most telling loci, most unstable first. */
  List<LocusEvidence> telling(double[] probabilities) {
    return IntStream.range(0, states.length)
        .filter(i -> states[i].isUsed())
        .boxed()
        .sorted(
            Comparator.comparing((Integer i) -> states[i] != LocusState.UNSTABLE)
                .thenComparingDouble(i -> -probabilities[i]))
        .limit(LOCI_SHOWN)
        .map(i -> evidence(comparison.sites().get(i), states[i] == LocusState.UNSTABLE))
        .toList();
  }

  List<MarkerEvidence> markers() {
    List<MarkerEvidence> markers = new ArrayList<>();
    comparison
        .markers()
        .forEach(
            (marker, i) -> {
              Comparison.Site site = comparison.sites().get(i);
              markers.add(
                  new MarkerEvidence(
                      marker.toString(),
                      states[i].toString(),
                      evidence(site, states[i] == LocusState.UNSTABLE)));
            });
    return markers;
  }

  private LocusEvidence evidence(Comparison.Site site, boolean unstable) {
    LengthHistogram tumor = comparison.tumorFragments(site);
    LengthHistogram normal = comparison.normalFragments(site);
    boolean hasNormal = normal.depth() >= SampleCounts.MIN_DEPTH;
    LengthHistogram other =
        hasNormal ? normal : LengthHistogram.sum(comparison.controls().lengths(site.inControls()));
    int repeats = site.locus().repeats();
    LengthHistogram span =
        LengthHistogram.sum(
            List.of(
                tumor, other, LengthHistogram.of(Math.min(repeats, LengthHistogram.LONGEST), 1)));
    int[] tumorCounts = new int[span.last() - span.first() + 1];
    double[] reference = new double[tumorCounts.length];
    Arrays.setAll(tumorCounts, i -> tumor.count(span.first() + i));
    double scale = hasNormal ? 1 : Math.max(1, other.depth());
    Arrays.setAll(
        reference,
        i -> Math.rint(other.count(span.first() + i) / scale * SHARE_DECIMALS) / SHARE_DECIMALS);
    if (other.depth() == 0) {
      reference[Math.min(repeats, LengthHistogram.LONGEST) - span.first()] = 1;
    }
    return new LocusEvidence(
        site.locus().contig(),
        site.locus().start(),
        site.locus().unit(),
        repeats,
        unstable,
        span.first(),
        tumorCounts,
        reference,
        hasNormal ? "normal" : other.depth() > 0 ? "baseline" : "reference genome");
  }
}
