package org.slipstream.msi.baseline;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.msi.count.LengthHistogram;
import org.slipstream.msi.io.FileKind;
import org.slipstream.msi.loci.Locus;

/**
 * What is known of stable samples: a {@link Baseline} of ours, or another tool's summary of one.
 * Loci are given by their position in {@link #loci}; -1 stands for one that is not there.
 */
public sealed interface Controls permits Baseline, ListedControls {

  /** Reads a baseline, an mSINGSlw controls file or an MSIsensor-pro baseline. */
  static Controls read(Path file) {
    FileKind kind =
        FileKind.require(file, "a baseline", FileKind.ARROW, FileKind.TABLE, FileKind.UNKNOWN);
    return kind == FileKind.ARROW ? BaselineFile.read(file) : ListedControls.read(file);
  }

  /** Controls that know nothing. */
  static Controls none() {
    return ListedControls.NONE;
  }

  List<Locus> loci();

  int indexOf(Locus locus);

  /** The fragment histograms of the samples that cover the locus; other tools keep none. */
  List<LengthHistogram> lengths(int locus);

  /** Whether {@link #lengths} has any. */
  boolean hasLengths(int locus);

  /** Null where mSINGS cannot use the locus. */
  @Nullable PeakNorm peakNorm(int locus);

  /** NaN where MSIsensor-pro cannot use the locus. */
  double slippageThreshold(int locus);
}
