package org.slipstream.msi.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Problems;
import org.slipstream.core.cli.ThreadsOption;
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
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(description = "Turn tumour and normal reads into MiMSI's read vectors.")
final class MimsiVectorsCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(names = "--tumor-bam", paramLabel = "FILE", description = "One tumour: BAM or CRAM.")
  private @Nullable Path tumorBam;

  @Option(names = "--normal-bam", paramLabel = "FILE", description = "Its matched normal.")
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

  @Option(
      names = "--save-location",
      paramLabel = "DIR",
      description = "Where the vectors go (default: ${DEFAULT-VALUE}).")
  private Path saveLocation = Path.of("generated_samples");

  @Option(
      names = "--coverage",
      paramLabel = "N",
      description = "Spanning reads that each sample needs at a locus (default: ${DEFAULT-VALUE}).")
  private int coverage = 100;

  @Option(names = "--fasta", paramLabel = "FILE", description = "The genome, for CRAM or BED.")
  private @Nullable Path fasta;

  @Option(names = "--compact", description = "Store bytes instead of float64: 8 times smaller.")
  private boolean compact;

  @Option(names = "--skip-duplicates", description = "Leave out reads marked as duplicates.")
  private boolean skipDuplicates;

  @Option(names = "--all-contigs", description = "Use X, Y and other unnumbered contigs too.")
  private boolean allContigs;

  @Option(names = "--cores", paramLabel = "N", description = "MiMSI's name for --threads.")
  private @Nullable Integer cores;

  /** MiMSI's own command accepts this flag and does nothing with it. */
  @Option(names = "--name", hidden = true)
  private @Nullable String unusedName;

  @Mixin private ThreadsOption threads;

  @Override
  public void run() {
    if (coverage < 1 || cores != null && cores < 1) {
      throw new InputException("--coverage and --cores must be 1 or more");
    }
    List<ReadsCase> cases = cases();
    int threadCount = cores == null ? threads.count() : Math.min(cores, threads.count());
    VectorMaker maker = new VectorMaker(loci(), coverage, skipDuplicates, fasta, threadCount);
    Problems problems = new Problems();
    cases.forEach(readsCase -> problems.check(() -> convert(readsCase, maker)));
    problems.throwIfAny();
  }

  private List<ReadsCase> cases() {
    if (caseList != null && tumorBam == null && normalBam == null) {
      return CaseList.read(caseList, new Console(spec)::warn);
    }
    if (caseList != null || tumorBam == null || normalBam == null) {
      throw new ParameterException(
          spec.commandLine(), "give either --tumor-bam and --normal-bam, or --case-list");
    }
    CaseName name = new CaseName(caseId, normalId).requireFitForFiles();
    return List.of(new ReadsCase(name, tumorBam, normalBam, false));
  }

  private List<Locus> loci() {
    List<Locus> usable =
        UsableLoci.of(LocusList.read(lociFile, fasta, new Console(spec)::warn).loci(), allContigs);
    if (usable.isEmpty()) {
      throw new InputException(
          lociFile, "has no usable locus: " + UsableLoci.RULE + " (see also --all-contigs)");
    }
    return usable;
  }

  private void convert(ReadsCase readsCase, VectorMaker maker) {
    Console console = new Console(spec);
    Outputs.check(CaseFiles.in(saveLocation, readsCase.name(), readsCase.labelledMsi()).data());
    CaseVectors vectors = maker.make(readsCase.tumor(), readsCase.normal(), console::warn);
    Storage storage = compact ? Storage.BYTES : Storage.FLOAT64;
    vectors.write(saveLocation, readsCase.name(), readsCase.labelledMsi(), storage);
    if (vectors.sites().isEmpty()) {
      console.warn(
          "%s: no locus has %d spanning reads in both samples; is %s for this assay and genome build?"
              .formatted(readsCase.tumor(), coverage, lociFile));
    }
    console.say(
        "%s: vectors for %d of %d usable loci"
            .formatted(readsCase.name(), vectors.sites().size(), maker.loci().size()));
  }
}
