package org.slipstream.mimsi.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Ranges;
import org.slipstream.core.cli.Cli;
import org.slipstream.core.io.PendingFile;
import org.slipstream.core.mimsi.CaseFiles;
import org.slipstream.core.mimsi.CaseName;
import org.slipstream.core.mimsi.CaseVectors;
import org.slipstream.core.mimsi.VectorFiles.Storage;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.loci.LocusList;
import org.slipstream.msi.mimsi.CaseList;
import org.slipstream.msi.mimsi.ReadsCase;
import org.slipstream.msi.mimsi.UsableLoci;
import org.slipstream.msi.mimsi.VectorMaker;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that say whose reads become vectors, and at which loci. */
final class ReadsOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = {"--tumor-bam", "--tumor"},
      paramLabel = "FILE",
      description = "One tumour: BAM or CRAM.")
  private @Nullable Path tumorBam;

  @Option(
      names = {"--normal-bam", "--normal"},
      paramLabel = "FILE",
      description = "Its matched normal.")
  private @Nullable Path normalBam;

  @Option(
      names = "--case-id",
      paramLabel = "ID",
      description = "The tumour's name (default: ${DEFAULT-VALUE}).")
  private String caseId = "TestCase";

  @Option(names = "--norm-case-id", paramLabel = "ID", description = "The normal's name.")
  private String normalId = "";

  @Option(
      names = "--case-list",
      paramLabel = "FILE",
      description =
          "Many cases: columns Tumor_ID, Tumor_Bam, Normal_Bam and, optionally, Normal_ID and "
              + "Label (1 for MSI, -1 for MSS).")
  private @Nullable Path caseList;

  @Option(
      names = {"--microsatellites-list", "--loci"},
      required = true,
      paramLabel = "FILE",
      description = "An MSIsensor list, or BED with --fasta.")
  private Path lociFile;

  @Option(names = "--fasta", paramLabel = "FILE", description = "The genome, for CRAM or BED.")
  private @Nullable Path fasta;

  @Option(names = "--compact", description = "Store bytes instead of float64: 8 times smaller.")
  private boolean compact;

  @Option(names = "--skip-duplicates", description = "Leave out reads marked as duplicates.")
  private boolean skipDuplicates;

  @Option(names = "--all-contigs", description = "Use X, Y and other unnumbered contigs too.")
  private boolean allContigs;

  List<ReadsCase> cases() {
    if (caseList != null && tumorBam == null && normalBam == null) {
      return CaseList.read(caseList, this::warn);
    }
    if (caseList != null || tumorBam == null || normalBam == null) {
      throw new ParameterException(
          spec.commandLine(), "give either --tumor-bam and --normal-bam, or --case-list");
    }
    CaseName name = new CaseName(caseId, normalId).requireFitForFiles();
    return List.of(new ReadsCase(name, tumorBam, normalBam, false));
  }

  VectorMaker maker(int coverage, int threads) {
    Ranges.require("--coverage", coverage, 1, Integer.MAX_VALUE);
    List<Locus> usable =
        UsableLoci.of(LocusList.read(lociFile, fasta, this::warn).loci(), allContigs);
    if (usable.isEmpty()) {
      throw new InputException(
          lociFile, "has no usable locus: " + UsableLoci.RULE + " (see also --all-contigs)");
    }
    return new VectorMaker(usable, coverage, skipDuplicates, fasta, threads);
  }

  /** Makes a case's vectors, saves them in the folder and says how many there are. */
  CaseVectors convert(ReadsCase pair, VectorMaker maker, Path folder, PrintWriter log) {
    new PendingFile(CaseFiles.in(folder, pair.name(), pair.labelledMsi()).data()).close();
    CaseVectors vectors = maker.make(pair.tumor(), pair.normal(), this::warn);
    Storage storage = compact ? Storage.BYTES : Storage.FLOAT64;
    vectors.write(folder, pair.name(), pair.labelledMsi(), storage, maker.threads());
    if (vectors.sites().isEmpty()) {
      warn(
          "%s: no locus has %d spanning reads in both samples; is %s for this assay and genome build?"
              .formatted(pair.tumor(), maker.coverage(), lociFile));
    }
    log.printf(
        "%s: vectors for %d of %d usable loci%n",
        pair.name(), vectors.sites().size(), maker.loci().size());
    return vectors;
  }

  private void warn(String warning) {
    Cli.warn(spec, warning);
  }
}
