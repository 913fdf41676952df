package org.slipstream.msi.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.msi.count.CountsFile;
import org.slipstream.msi.count.CoveredLoci;
import org.slipstream.msi.count.ReadCounter;
import org.slipstream.msi.count.ReadFilter;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.io.FileKind;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.loci.LocusList;
import org.slipstream.msi.loci.ScanSettings;
import org.slipstream.msi.reads.SampleChoice;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags of commands that count reads, or take a counts file in their place. */
final class CountingOptions {
  static final String LOCI_HELP =
      "Loci: an MSIsensor list, an mSINGSlw controls file, BED or an interval list.";
  static final String FASTA_HELP = "Genome; needed for CRAM and for BED loci.";
  static final String ALL_LOCI_HELP = "Go through all of a whole genome, not just enough of it.";
  private static final int HIGHEST_MAPQ = 255;

  @Option(
      names = "--loci",
      paramLabel = "FILE",
      description = LOCI_HELP + " By default those of --fasta that the reads cover.")
  private @Nullable Path loci;

  @Option(
      names = "--fasta",
      paramLabel = "FILE",
      description = "Genome; needed for CRAM, for BED loci and for finding the loci.")
  private @Nullable Path fasta;

  @Option(names = "--all-loci", description = ALL_LOCI_HELP)
  private boolean allLoci;

  @Option(
      names = "--keep-duplicates",
      description = "Count reads marked as duplicates, as amplicons need.")
  private boolean keepDuplicates;

  @Option(
      names = "--min-mapq",
      paramLabel = "N",
      description = "Least mapping quality for the default method (default: ${DEFAULT-VALUE}).")
  private int minMapq = ReadFilter.DEFAULT_MIN_MAPQ;

  @Option(
      names = "--sample",
      paramLabel = "NAME",
      description = "The sample (SM) to take from a file with several; once for each file.")
  private List<String> samples = new ArrayList<>();

  @Option(names = "--pool-samples", description = "Count a file's samples as one.")
  private boolean poolSamples;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  private @Nullable LocusList list;

  @Nullable Path loci() {
    return loci;
  }

  @Nullable Path fasta() {
    return fasta;
  }

  /** Without {@code --loci}, has later samples counted at the loci that any of these covers. */
  void findLociIn(List<Path> files, int threads) {
    List<Path> reads = files.stream().filter(file -> !isCounted(file)).toList();
    if (list == null && loci == null && fasta != null && !reads.isEmpty()) {
      list =
          new CoveredLoci(fasta, ScanSettings.DEFAULT, allLoci, threads)
              .find(reads, new Console(spec)::warn);
    }
  }

  /**
   * Reads a counts file, or counts reads: at {@code --loci}, else at the given loci, else at those
   * that they cover.
   */
  SampleCounts load(Path sample, List<Locus> otherwise, int threads) {
    return isCounted(sample)
        ? CountsFile.read(sample)
        : counter(sample, otherwise, threads).count(sample);
  }

  /** As {@link #load}, but a whole genome is read only until the counts settle the question. */
  SampleCounts loadUntil(
      Path sample, List<Locus> otherwise, int threads, Predicate<SampleCounts> isSettled) {
    return allLoci || isCounted(sample)
        ? load(sample, otherwise, threads)
        : counter(sample, otherwise, threads).countUntil(sample, isSettled);
  }

  /** Loads a normal, reading no more of it than was read of its tumour. */
  SampleCounts loadBeside(Path normal, SampleCounts tumor, int threads) {
    return tumor.provenance().isPartial() && !isCounted(normal)
        ? new ReadCounter(new LocusList(tumor.loci(), true), fasta, filter(), threads).count(normal)
        : load(normal, tumor.loci(), threads);
  }

  /** A counter at the loci that {@link #load} describes. */
  ReadCounter counter(Path sample, List<Locus> otherwise, int threads) {
    ReadFilter filter = filter();
    if (list == null && loci != null) {
      list = LocusList.read(loci, fasta, new Console(spec)::warn);
    } else if (list == null && !otherwise.isEmpty()) {
      list = LocusList.of(otherwise, false);
    }
    if (list == null) {
      FileKind.require(sample, "aligned reads (BAM or CRAM)", FileKind.BAM, FileKind.CRAM);
      findLociIn(List.of(sample), threads);
    }
    if (list == null) {
      throw new InputException(
          sample,
          "holds reads; give their genome with --fasta, or say where to count them with --loci");
    }
    return new ReadCounter(list, fasta, filter, threads);
  }

  private ReadFilter filter() {
    Console console = new Console(spec);
    console.require(
        minMapq >= 0 && minMapq <= HIGHEST_MAPQ, "--min-mapq must be from 0 to " + HIGHEST_MAPQ);
    console.require(samples.isEmpty() || !poolSamples, "give either --sample or --pool-samples");
    return new ReadFilter(keepDuplicates, minMapq, new SampleChoice(samples, poolSamples));
  }

  private static boolean isCounted(Path sample) {
    return FileKind.ARROW
        == FileKind.require(
            sample,
            "aligned reads (BAM or CRAM) or their counts",
            FileKind.BAM,
            FileKind.CRAM,
            FileKind.ARROW);
  }
}
