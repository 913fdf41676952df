package org.slipstream.msi.msings;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slipstream.msi.count.LengthHistogram;
import org.slipstream.msi.count.MsingsCounter;
import org.slipstream.msi.count.Peaks;
import org.slipstream.msi.loci.GenomeCheck;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.reads.ReadsFile;

/** Counts each locus's peaks as mSINGSlw does, and nothing else. */
public record PeakCounter(
    List<Locus> loci, int minDepth, @Nullable Path fasta, int threads, Consumer<String> warnings) {

  /** Per locus the number of peaks, or {@link Peaks#NOT_CALLABLE}. */
  public int[] count(Path file) {
    try (ReadsFile reads = ReadsFile.open(file, fasta, warnings)) {
      GenomeCheck.requireOn(loci, file, reads.contigs(), warnings);
      List<@Nullable LengthHistogram> histograms =
          reads.collect(loci, MsingsCounter.MARGIN, threads, MsingsCounter::new);
      int[] peaks = new int[loci.size()];
      for (int i = 0; i < peaks.length; i++) {
        LengthHistogram lengths = histograms.get(i);
        peaks[i] = lengths == null ? Peaks.NOT_CALLABLE : Peaks.of(lengths, minDepth);
      }
      if (Arrays.stream(peaks).allMatch(count -> count == Peaks.NOT_CALLABLE)) {
        warnings.accept(
            "%s reaches a depth of %d at no region; check that the regions are for its assay and genome build%s"
                .formatted(file, minDepth, reads.contigs().buildInBrackets()));
      }
      return peaks;
    }
  }
}
