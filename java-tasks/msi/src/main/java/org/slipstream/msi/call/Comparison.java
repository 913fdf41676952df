package org.slipstream.msi.call;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slipstream.msi.baseline.Controls;
import org.slipstream.msi.count.Histograms;
import org.slipstream.msi.count.LengthHistogram;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.loci.LocusIndex;
import org.slipstream.msi.loci.Marker;

/**
 * A tumour, its normal and the controls, with their loci lined up.
 *
 * @param markers each classic marker's position among the sites
 */
record Comparison(
    SampleCounts tumor,
    @Nullable SampleCounts normal,
    Controls controls,
    List<Site> sites,
    Map<Marker, Integer> markers) {

  /** A locus and its position in each of the three, or -1. */
  record Site(Locus locus, int inTumor, int inNormal, int inControls) {}

  /** Takes the listed loci; of a scanned list, those that the tumour or the controls cover. */
  static Comparison of(SampleCounts tumor, @Nullable SampleCounts normal, Controls controls) {
    LocusIndex inNormal = new LocusIndex(normal == null ? List.of() : normal.loci());
    boolean[] taken = new boolean[controls.loci().size()];
    List<Site> sites = new ArrayList<>();
    for (int i = 0; i < tumor.loci().size(); i++) {
      Locus locus = tumor.loci().get(i);
      int inControls = controls.indexOf(locus);
      if (inControls >= 0) {
        taken[inControls] = true;
      }
      if (!tumor.isScanned() || inControls >= 0 || tumor.covers(i)) {
        sites.add(new Site(locus, i, inNormal.indexOf(locus), inControls));
      }
    }
    for (int i = 0; tumor.isScanned() && !tumor.provenance().isPartial() && i < taken.length; i++) {
      if (!taken[i]) {
        Locus locus = controls.loci().get(i);
        sites.add(new Site(locus, -1, inNormal.indexOf(locus), i));
      }
    }
    List<Locus> loci = sites.stream().map(Site::locus).toList();
    return new Comparison(
        tumor, normal, controls, sites, Marker.findIn(loci, tumor.provenance().genome()));
  }

  Comparison withoutNormal() {
    return new Comparison(tumor, null, controls, sites, markers);
  }

  /** The normal as the tumour, and the tumour as its normal. */
  Comparison swapped() {
    return of(Objects.requireNonNull(normal), tumor, Controls.none());
  }

  /** Whether a normal or a baseline shows the site's stable lengths. */
  boolean hasStableLengths(Site site) {
    return normalFragments(site).depth() >= SampleCounts.MIN_DEPTH
        || controls.hasLengths(site.inControls());
  }

  LengthHistogram tumorFragments(Site site) {
    return tumor.fragments().get(site.inTumor());
  }

  LengthHistogram normalFragments(Site site) {
    return inNormal(site, SampleCounts::fragments);
  }

  /** Empty without a normal. */
  LengthHistogram inNormal(Site site, Function<SampleCounts, Histograms> rule) {
    return normal == null ? LengthHistogram.EMPTY : rule.apply(normal).get(site.inNormal());
  }
}
