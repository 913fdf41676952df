package org.slipstream.mimsi.cli;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.slipstream.core.mimsi.CaseFiles;
import org.slipstream.core.mimsi.ReadVector;
import org.slipstream.msi.mimsi.ReadsCase;
import org.slipstream.msi.mimsi.VectorMaker;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    description = {
      "Run MiMSI from reads to results: mimsi-vectors, then mimsi-evaluate on the cases it made.",
      "Without --coverage, the vectors of every locus that has reads are saved."
    },
    footer = {
      Evaluation.RESULTS,
      "%nWhere the mimsi commands differ from MiMSI:",
      "- chr1 and 1 are the same contig. MiMSI drops loci whose contig starts with chr.",
      "- = and X in a CIGAR count as M, not as codes of their own.",
      "- Only the vectors of the cases that are made are replaced, not all in the folder.",
      "- A case without covered loci gets a warning, and a row of NA with MSI-Ind.",
      "- With fewer than --min-loci, the scores are given but the status is MSI-Ind.",
      "- The same input and --seed give the same result, at any thread count.",
      "- A channel that never varies is 0, not NaN.",
      "- Coverage and attention are read from the model; flags that contradict it are refused.",
      "- Loci with fewer reads than the model takes are left out of evaluation.",
      "- Unsafe characters and _ in identifiers are percent-encoded in file names.",
      "- A case list may hold both labels.",
      "- Training keeps the epoch that is best on held-out training cases, not on the test set.",
      "- Only arrays and tensors are read from pickled files; nothing in them is run."
    })
final class AnalyzeCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Mixin private ReadsOptions reads;

  @Mixin private Evaluation evaluation = new Evaluation("BATCH");

  @Override
  public void run() {
    List<ReadsCase> pairs = reads.cases();
    NetworkOptions options = evaluation.options();
    VectorMaker maker = reads.maker(options.coverageOr(1), options.threads());
    evaluation.run(
        pairs.stream()
            .sorted(Comparator.comparing(this::dataFile))
            .map(pair -> new Evaluation.Case(pair.name(), () -> vectors(pair, maker)))
            .toList(),
        "--case-list");
  }

  /** Cases are taken in the order of these files, as mimsi-evaluate takes them. */
  private Path dataFile(ReadsCase pair) {
    return CaseFiles.in(evaluation.folder(), pair.name(), pair.labelledMsi()).data();
  }

  private List<ReadVector> vectors(ReadsCase pair, VectorMaker maker) {
    return reads.convert(pair, maker, evaluation.folder(), spec.commandLine().getErr()).vectors();
  }
}
