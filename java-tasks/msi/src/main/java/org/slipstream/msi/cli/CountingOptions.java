package org.slipstream.msi.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.msi.count.CountsFile;
import org.slipstream.msi.count.ReadCounter;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.io.FileKind;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.loci.LocusList;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags of commands that take each sample as reads or as a counts file. */
final class CountingOptions {
  static final String LOCI_HELP = "Loci: an MSIsensor list, an mSINGSlw controls file, or BED.";
  static final String FASTA_HELP = "Genome; needed for CRAM and for BED loci.";
  static final String DUPLICATES_HELP = "Count reads marked as duplicates, as amplicons need.";

  @Option(names = "--loci", paramLabel = "FILE", description = LOCI_HELP)
  private @Nullable Path loci;

  @Option(names = "--fasta", paramLabel = "FILE", description = FASTA_HELP)
  private @Nullable Path fasta;

  @Option(names = "--keep-duplicates", description = DUPLICATES_HELP)
  private boolean keepDuplicates;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  private @Nullable LocusList list;

  @Nullable Path loci() {
    return loci;
  }

  /** Reads a counts file, or counts reads at {@code --loci}, or failing that at the given loci. */
  SampleCounts load(Path sample, List<Locus> otherwise, int threads) {
    FileKind kind =
        FileKind.require(
            sample,
            "aligned reads (BAM or CRAM) or their counts",
            FileKind.BAM,
            FileKind.CRAM,
            FileKind.ARROW);
    if (kind == FileKind.ARROW) {
      return CountsFile.read(sample);
    }
    if (list == null) {
      if (loci == null && otherwise.isEmpty()) {
        throw new InputException(sample, "holds reads; say where to count them with --loci");
      }
      list =
          loci == null
              ? LocusList.of(otherwise, false)
              : LocusList.read(loci, fasta, new Console(spec)::warn);
    }
    return new ReadCounter(list, fasta, keepDuplicates, threads).count(sample);
  }
}
