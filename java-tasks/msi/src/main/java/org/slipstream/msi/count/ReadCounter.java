package org.slipstream.msi.count;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;
import org.slipstream.core.io.Digests;
import org.slipstream.msi.loci.GenomeCheck;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.loci.LocusList;
import org.slipstream.msi.reads.ReadsFile;

/**
 * Counts repeat lengths for every caller in one pass over a BAM or CRAM file.
 *
 * @param fasta needed for CRAM
 */
public record ReadCounter(LocusList list, @Nullable Path fasta, ReadFilter filter, int threads) {
  /** The default caller's histograms take marked duplicates only if they are to be kept. */
  public ReadCounter(LocusList list, @Nullable Path fasta, boolean keepDuplicates, int threads) {
    this(list, fasta, new ReadFilter(keepDuplicates), threads);
  }

  public boolean keepDuplicates() {
    return filter.keepDuplicates();
  }

  public SampleCounts count(Path file) {
    return count(file, null);
  }

  /**
   * As {@link #count(Path)}, but reads a whole genome in growing rounds, and stops once the counts
   * so far settle the caller's question. Panels and exomes are read whole.
   */
  @Internal
  public SampleCounts countUntil(Path file, Predicate<SampleCounts> isSettled) {
    return count(file, isSettled);
  }

  private SampleCounts count(Path file, @Nullable Predicate<SampleCounts> isSettled) {
    List<String> warnings = new ArrayList<>();
    try (ReadsFile reads = ReadsFile.open(file, fasta, filter.samples(), warnings::add)) {
      // A genome's list has contigs, such as alternative haplotypes, that reads rightly lack.
      GenomeCheck.requireOn(
          list.loci(), file, reads.contigs(), list.isScanned() ? unused -> {} : warnings::add);
      if (isSettled != null) {
        RichestFirst order = new RichestFirst(list.loci(), reads.contigs());
        if (order.isWorthwhile() && Coverage.isGenomeWide(reads, threads)) {
          return countInRounds(reads, order, isSettled, warnings);
        }
      }
      CountTotals totals = new CountTotals();
      return pack(collect(reads, list.loci(), totals), reads, totals, warnings, false);
    }
  }

  private SampleCounts countInRounds(
      ReadsFile reads,
      RichestFirst order,
      Predicate<SampleCounts> isSettled,
      List<String> warnings) {
    CountTotals totals = new CountTotals();
    List<LocusCounter.@Nullable Counts> all =
        new ArrayList<>(Collections.nCopies(list.loci().size(), null));
    return order.countUntil(
        positions -> {
          List<Locus> loci = Arrays.stream(positions).mapToObj(list.loci()::get).toList();
          List<LocusCounter.@Nullable Counts> round = collect(reads, loci, totals);
          for (int i = 0; i < positions.length; i++) {
            all.set(positions[i], round.get(i));
          }
          return pack(all, reads, totals, warnings, order.hasMore());
        },
        isSettled);
  }

  private List<LocusCounter.@Nullable Counts> collect(
      ReadsFile reads, List<Locus> loci, CountTotals totals) {
    return reads.collect(
        loci, LocusCounter.MARGIN, threads, locus -> new LocusCounter(locus, filter, totals));
  }

  private SampleCounts pack(
      List<LocusCounter.@Nullable Counts> counts,
      ReadsFile reads,
      CountTotals totals,
      List<String> earlier,
      boolean isPartial) {
    List<String> warnings = new ArrayList<>(earlier);
    warnings.addAll(totals.check(reads));
    boolean isScanned = list.isScanned() || isPartial;
    List<Locus> loci = new ArrayList<>();
    Histograms fragments = new Histograms();
    Histograms msings = new Histograms();
    Histograms msisensor = new Histograms();
    for (int i = 0; i < counts.size(); i++) {
      LocusCounter.Counts locus =
          Objects.requireNonNullElse(counts.get(i), LocusCounter.Counts.NONE);
      if (!isScanned || !locus.isEmpty()) {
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
            reads.name(),
            reads.contigs(),
            totals.meanReadLength(),
            totals.meanReadLength() == 0 ? "" : HexFormat.of().formatHex(digest.digest()),
            totals.sketch.build(),
            filter.minMapq(),
            isPartial);
    return new SampleCounts(loci, isScanned, fragments, msings, msisensor, provenance, warnings);
  }
}
