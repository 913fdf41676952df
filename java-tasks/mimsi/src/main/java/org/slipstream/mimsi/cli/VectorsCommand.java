package org.slipstream.mimsi.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Problems;
import org.slipstream.msi.mimsi.ReadsCase;
import org.slipstream.msi.mimsi.VectorMaker;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Turn tumour and normal reads into MiMSI's read vectors.",
    footer = {
      "%nMiMSI uses the loci on numbered chromosomes that span 5 to 40 bases and have at least 10 copies of a base, or 5 of a unit of 2 to 4 bases.",
      "%nIn a case list, an empty Label is stored as -1 and would train as MSS. A relative path is sought from the working folder, then from the list's. If one case fails, the others finish.",
      "%nTUMOR[_NORMAL]_LABEL_data.npy is an object array of loci by 2 (tumour, normal), each cell reads by bases by 3 channels: CIGAR operation (M 0, I 1, D 2, N 3, S 4, H 5, P 6), mapping quality and reverse strand. TUMOR[_NORMAL]_LABEL_locations.npy has each locus's chromosome, start and end, 0-based and half-open.",
      "%nA case's vectors are held in memory, at the locus's width plus 2 bytes for each read."
    })
final class VectorsCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Mixin private ReadsOptions reads;

  @Option(
      names = {"--save-location", "--output"},
      paramLabel = "DIR",
      description = "Where the vectors go (default: ${DEFAULT-VALUE}).")
  private Path saveLocation = Path.of("generated_samples");

  @Option(
      names = "--coverage",
      paramLabel = "N",
      description = "Spanning reads that each sample needs at a locus (default: ${DEFAULT-VALUE}).")
  private int coverage = 100;

  /** MiMSI's own command accepts this flag and does nothing with it. */
  @Option(names = "--name", hidden = true)
  private @Nullable String unusedName;

  @Mixin private CoresOption threads;

  @Override
  public void run() {
    List<ReadsCase> cases = reads.cases();
    VectorMaker maker = reads.maker(coverage, threads.count());
    Problems problems = new Problems();
    for (ReadsCase pair : cases) {
      problems.check(() -> reads.convert(pair, maker, saveLocation, spec.commandLine().getOut()));
    }
    problems.throwIfAny();
  }
}
