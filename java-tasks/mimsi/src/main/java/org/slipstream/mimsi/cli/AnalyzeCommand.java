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
    footer = Evaluation.RESULTS)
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
