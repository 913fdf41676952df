package org.slipstream.msi.count;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.io.Digests;
import org.slipstream.msi.loci.GenomeCheck;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.loci.LocusList;
import org.slipstream.msi.reads.ReadsFile;

/**
 * Counts repeat lengths for every caller in one pass over a BAM or CRAM file.
 *
 * @param fasta needed for CRAM
 * @param keepDuplicates whether the default caller's histograms take marked duplicates
 */
public record ReadCounter(
    LocusList list, @Nullable Path fasta, boolean keepDuplicates, int threads) {

  public SampleCounts count(Path file) {
    List<String> warnings = new ArrayList<>();
    try (ReadsFile reads = ReadsFile.open(file, fasta, warnings::add)) {
      // A genome's list has contigs, such as alternative haplotypes, that reads rightly lack.
      GenomeCheck.requireOn(
          list.loci(), file, reads.contigs(), list.isScanned() ? unused -> {} : warnings::add);
      CountTotals totals = new CountTotals();
      List<LocusCounter.@Nullable Counts> counts =
          reads.collect(
              list.loci(),
              LocusCounter.MARGIN,
              threads,
              locus -> new LocusCounter(locus, keepDuplicates, totals));
      warnings.addAll(totals.check(reads));
      return pack(counts, reads, totals, warnings);
    }
  }

  private SampleCounts pack(
      List<LocusCounter.@Nullable Counts> counts,
      ReadsFile reads,
      CountTotals totals,
      List<String> warnings) {
    List<Locus> loci = new ArrayList<>();
    Histograms fragments = new Histograms();
    Histograms msings = new Histograms();
    Histograms msisensor = new Histograms();
    for (int i = 0; i < counts.size(); i++) {
      LocusCounter.Counts locus =
          Objects.requireNonNullElse(counts.get(i), LocusCounter.Counts.NONE);
      if (!list.isScanned() || !locus.isEmpty()) {
        loci.add(list.loci().get(i));
        fragments.add(locus.fragments());
        msings.add(locus.msings());
        msisensor.add(locus.msisensor());
      }
    }
    // These counts depend on neither names nor flags, which a copy may have lost.
    MessageDigest digest = Digests.newSha256();
    msisensor.addTo(digest);
    Provenance provenance =
        new Provenance(
            String.valueOf(reads.file().getFileName()),
            reads.contigs(),
            totals.meanReadLength(),
            totals.meanReadLength() == 0 ? "" : HexFormat.of().formatHex(digest.digest()),
            totals.sketch.build());
    return new SampleCounts(
        loci, list.isScanned(), fragments, msings, msisensor, provenance, warnings);
  }
}
