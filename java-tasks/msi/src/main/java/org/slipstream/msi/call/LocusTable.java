package org.slipstream.msi.call;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.table.CsvWriter;
import org.slipstream.msi.baseline.PeakNorm;
import org.slipstream.msi.count.LengthHistogram;
import org.slipstream.msi.count.Peaks;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.count.Slippage;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.loci.Marker;

/** A call's table of loci: the lengths, and what each method made of them. */
final class LocusTable {
  private static final List<String> HEADER =
      List.of(
          ("contig start unit repeats depth state probability mean_shift"
                  + " tumor_lengths normal_lengths baseline_lengths"
                  + " msings_state msings_peaks msings_limit"
                  + " msisensor_state msisensor_difference msisensor_p"
                  + " msisensor_pro_state pro_p pro_q pro_threshold marker")
              .split(" "));
  private static final double[] POWERS_OF_TEN = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6};
  private static final MathContext DIGITS = new MathContext(5);

  private final Comparison comparison;
  private final Map<Method, Assessment> assessments;
  private final Map<Integer, Marker> markers = new HashMap<>();
  private final List<@Nullable Object> cells = new ArrayList<>();

  private LocusTable(Comparison comparison, Map<Method, Assessment> assessments) {
    this.comparison = comparison;
    this.assessments = assessments;
    comparison.markers().forEach((marker, site) -> markers.put(site, marker));
  }

  static void write(Path file, Comparison comparison, Map<Method, Assessment> assessments) {
    LocusTable table = new LocusTable(comparison, assessments);
    CsvWriter.write(
        file,
        HEADER,
        out -> {
          for (int i = 0; i < comparison.sites().size(); i++) {
            out.row(table.row(i));
          }
        });
  }

  private List<@Nullable Object> row(int i) {
    Comparison.Site site = comparison.sites().get(i);
    Locus locus = site.locus();
    cells.clear();
    add(locus.contig(), locus.start(), locus.unit(), locus.repeats());
    addLengths(site, i);
    addMsings(site, i);
    addMsisensor(site, i);
    cells.add(markers.get(i));
    return cells;
  }

  private void addLengths(Comparison.Site site, int i) {
    LengthHistogram tumor = comparison.tumorFragments(site);
    LengthHistogram normal = comparison.normalFragments(site);
    LengthHistogram baseline =
        LengthHistogram.sum(comparison.controls().lengths(site.inControls()));
    double usual =
        normal.depth() >= SampleCounts.MIN_DEPTH
            ? normal.mean()
            : baseline.depth() > 0 ? baseline.mean() : site.locus().repeats();
    Assessment own = by(Method.SLIPSTREAM);
    add(tumor.depth(), own.states()[i], rounded(own.strengths()[i], 3));
    add(rounded(tumor.mean() - usual, 2), tumor, normal, baseline);
  }

  private void addMsings(Comparison.Site site, int i) {
    int peaks = Peaks.of(comparison.tumor().msings().get(site.inTumor()), Peaks.DEFAULT_MIN_DEPTH);
    PeakNorm norm = comparison.controls().peakNorm(site.inControls());
    add(
        by(Method.MSINGS).states()[i],
        peaks == Peaks.NOT_CALLABLE ? null : peaks,
        norm == null ? null : rounded(norm.limit(), 2));
  }

  private void addMsisensor(Comparison.Site site, int i) {
    LengthHistogram tumor = comparison.tumor().msisensor().get(site.inTumor());
    Assessment paired = by(Method.MSISENSOR);
    if (paired.states()[i].isUsed()) {
      LengthHistogram normal = comparison.inNormal(site, SampleCounts::msisensor);
      add(
          paired.states()[i],
          significant(PairedTest.difference(tumor, normal)),
          significant(paired.strengths()[i]));
    } else {
      add(comparison.normal() == null ? null : paired.states()[i], null, null);
    }
    Slippage slippage = Slippage.of(tumor, site.locus());
    add(
        by(Method.MSISENSOR_PRO).states()[i],
        rounded(slippage.lost(), 6),
        rounded(slippage.gained(), 6),
        rounded(comparison.controls().slippageThreshold(site.inControls()), 6));
  }

  private Assessment by(Method method) {
    return Objects.requireNonNull(assessments.get(method));
  }

  private void add(@Nullable Object... more) {
    Collections.addAll(cells, more);
  }

  private static double significant(double value) {
    return new BigDecimal(value).round(DIGITS).doubleValue();
  }

  /** Rounds the binary value, as C does, so that ties come out as in MSIsensor-pro's tables. */
  private static @Nullable BigDecimal rounded(double value, int decimals) {
    double scaled = value * POWERS_OF_TEN[decimals];
    double whole = Math.rint(scaled);
    // The exact expansion is slow, and only needed near a tie.
    if (Math.abs(scaled) < 1e9 && Math.abs(scaled - whole) < 0.499) {
      return BigDecimal.valueOf((long) whole, decimals);
    }
    return Double.isFinite(value)
        ? new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN)
        : null;
  }
}
