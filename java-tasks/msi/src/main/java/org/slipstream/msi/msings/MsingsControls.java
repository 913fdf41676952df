package org.slipstream.msi.msings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.msi.baseline.ControlsExport;
import org.slipstream.msi.baseline.PeakNorm;
import org.slipstream.msi.call.MsingsScore;
import org.slipstream.msi.count.Peaks;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.loci.LocusIndex;
import org.slipstream.msi.loci.LocusList;

/** mSINGSlw's regions, with their controls' numbers of peaks once those are known. */
public final class MsingsControls {
  private final List<Locus> loci = new ArrayList<>();

  /** Kept as written, since a built file repeats them. */
  private final List<String> cells = new ArrayList<>();

  private final List<@Nullable PeakNorm> norms = new ArrayList<>();

  private MsingsControls() {}

  /** Regions in MSIsensor's formats, which {@link #learn} completes. */
  public static MsingsControls ofRegions(Path regions) {
    return read(regions, false);
  }

  /** A file that {@link #write} or mSINGSlw built. */
  public static MsingsControls ofPrebuilt(Path prebuilt) {
    return read(prebuilt, true);
  }

  private static MsingsControls read(Path file, boolean prebuilt) {
    MsingsControls all = new MsingsControls();
    LocusList.forEachRow(
        file,
        row -> {
          if (prebuilt && !row.hasPeakColumns()) {
            throw row.error(
                "has no columns mean and SD, so this is not a built controls file; regions go"
                    + " with --regions");
          }
          boolean usable = prebuilt && !Double.isNaN(row.meanPeaks());
          all.add(
              row.locus(),
              prebuilt ? "" : row.classicCells(),
              usable ? new PeakNorm(row.meanPeaks(), row.peakDeviation()) : null);
        });
    MsingsControls distinct = new MsingsControls();
    for (int row : new LocusIndex(all.loci).distinctPositions()) {
      distinct.add(all.loci.get(row), all.cells.get(row), all.norms.get(row));
    }
    return distinct;
  }

  private void add(Locus locus, String classicCells, @Nullable PeakNorm norm) {
    loci.add(locus);
    cells.add(classicCells);
    norms.add(norm);
  }

  public List<Locus> loci() {
    return loci;
  }

  /** Sets each locus's mean and SD from every control's peaks per locus. */
  public void learn(List<int[]> controls) {
    List<int[]> callable = new ArrayList<>();
    int most = 0;
    for (int locus = 0; locus < loci.size(); locus++) {
      int[] peaks = new int[controls.size()];
      int count = 0;
      for (int[] control : controls) {
        peaks[count] = control[locus];
        count += control[locus] == Peaks.NOT_CALLABLE ? 0 : 1;
      }
      callable.add(Arrays.copyOf(peaks, count));
      most = Math.max(most, count);
    }
    if (most == 0) {
      throw new InputException(
          "no control reaches --depth at any region; check that the regions are for this assay and"
              + " genome build");
    }
    for (int locus = 0; locus < loci.size(); locus++) {
      norms.set(locus, PeakNorm.of(callable.get(locus), most));
    }
  }

  public void write(Path file) {
    ControlsExport.writeMsings(file, loci.size(), cells::get, norms::get);
  }

  /** The percentage of unstable loci, from a sample's peaks per locus; empty for mSINGSlw's NA. */
  public OptionalDouble score(int[] peaks) {
    MsingsScore score = new MsingsScore();
    for (int locus = 0; locus < peaks.length; locus++) {
      score.add(peaks[locus], norms.get(locus));
    }
    return score.value();
  }
}
