package org.slipstream.msi.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.msi.baseline.Baseline;
import org.slipstream.msi.baseline.Controls;
import org.slipstream.msi.genome.Reference;
import org.slipstream.msi.io.FileKind;
import org.slipstream.msi.loci.GenomeCheck;
import org.slipstream.msi.loci.LocusList;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(description = "Check that loci, baseline and genome agree, and write the loci to count.")
final class CheckCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(names = "--loci", paramLabel = "FILE", description = CountingOptions.LOCI_HELP)
  private @Nullable Path loci;

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "Baseline or controls file; without --loci, its loci are written.")
  private @Nullable Path baseline;

  @Option(names = "--fasta", paramLabel = "FILE", description = CountingOptions.FASTA_HELP)
  private @Nullable Path fasta;

  @Option(names = "--output", required = true, paramLabel = "FILE", description = "List to write.")
  private Path output;

  @Override
  public void run() {
    Console console = new Console(spec);
    console.require(loci != null || baseline != null, "give --loci, --baseline or both");
    Outputs.check(output, loci, baseline, fasta);
    Controls controls = baseline == null ? Controls.none() : Controls.read(baseline);
    LocusList list =
        loci == null
            ? LocusList.of(controls.loci(), controls instanceof Baseline own && own.isScanned())
            : LocusList.read(loci, fasta, console::warn);
    if (baseline != null && list.loci().stream().allMatch(locus -> controls.indexOf(locus) < 0)) {
      throw new InputException(
          baseline,
          "has none of the loci of " + loci + "; it is for another assay or genome build");
    }
    if (fasta != null) {
      FileKind.require(fasta, "a reference genome (FASTA)", FileKind.FASTA);
      // A scan has just read this genome, and indexing it would read it again.
      if (!list.isScanned() || Reference.isIndexed(fasta)) {
        try (Reference reference = Reference.open(fasta)) {
          GenomeCheck.requireIn(list.loci(), reference, console::warn);
        }
      }
    }
    list.write(output);
    console.say("Wrote " + list.loci().size() + " loci to " + output);
  }
}
