package org.slipstream.msi.baseline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.msi.count.LengthHistogram;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.loci.LocusIndex;
import org.slipstream.msi.loci.LocusList;

/** A locus list with the limits that mSINGSlw or MSIsensor-pro derived from stable samples. */
public final class ListedControls implements Controls {
  static final ListedControls NONE = new ListedControls(List.of(), List.of(), List.of());

  private final List<Locus> loci;
  private final LocusIndex index;
  private final List<@Nullable PeakNorm> norms;
  private final List<Double> thresholds;

  private ListedControls(
      List<Locus> loci, List<@Nullable PeakNorm> norms, List<Double> thresholds) {
    this.loci = loci;
    this.index = new LocusIndex(loci);
    this.norms = norms;
    this.thresholds = thresholds;
  }

  public static ListedControls read(Path file) {
    List<Locus> loci = new ArrayList<>();
    List<@Nullable PeakNorm> norms = new ArrayList<>();
    List<Double> thresholds = new ArrayList<>();
    LocusList.forEachRow(
        file,
        row -> {
          loci.add(row.locus());
          boolean usable = row.hasPeakColumns() && !Double.isNaN(row.meanPeaks());
          norms.add(usable ? new PeakNorm(row.meanPeaks(), row.peakDeviation()) : null);
          thresholds.add(row.slippageThreshold());
        });
    if (norms.stream().allMatch(Objects::isNull)
        && thresholds.stream().allMatch(threshold -> threshold.isNaN())) {
      throw new InputException(
          file,
          "lists loci, but none has a mean and SD or a threshold, so it is not a controls file or"
              + " baseline; are two flags swapped?");
    }
    // As in mSINGSlw, the last row for a place counts.
    LocusIndex places = new LocusIndex(loci);
    for (int i = 0; i < loci.size(); i++) {
      if (places.atPlaceOf(loci.get(i)) != i) {
        norms.set(i, null);
        thresholds.set(i, Double.NaN);
      }
    }
    return new ListedControls(loci, norms, thresholds);
  }

  @Override
  public List<Locus> loci() {
    return loci;
  }

  @Override
  public int indexOf(Locus locus) {
    return index.indexOf(locus);
  }

  @Override
  public List<LengthHistogram> lengths(int locus) {
    return List.of();
  }

  @Override
  public boolean hasLengths(int locus) {
    return false;
  }

  @Override
  public @Nullable PeakNorm peakNorm(int locus) {
    return locus < 0 ? null : norms.get(locus);
  }

  @Override
  public double slippageThreshold(int locus) {
    return locus < 0 ? Double.NaN : thresholds.get(locus);
  }
}
