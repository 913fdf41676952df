package org.slipstream.msi.call;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slipstream.msi.baseline.Controls;
import org.slipstream.msi.count.Histograms;
import org.slipstream.msi.count.LengthHistogram;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.loci.LocusIndex;

/** A tumour, its normal and the controls, with their loci lined up. */
record Comparison(
    SampleCounts tumor, @Nullable SampleCounts normal, Controls controls, List<Site> sites) {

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
    for (int i = 0; tumor.isScanned() && i < taken.length; i++) {
      if (!taken[i]) {
        Locus locus = controls.loci().get(i);
        sites.add(new Site(locus, -1, inNormal.indexOf(locus), i));
      }
    }
    return new Comparison(tumor, normal, controls, sites);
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
