package org.slipstream.mimsi.cli;

import java.nio.file.Path;
import org.slipstream.core.mimsi.CaseFiles;
import org.slipstream.core.mimsi.VectorFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Call MSI from MiMSI's read vectors with a trained network.",
    footer = Evaluation.RESULTS)
final class EvaluateCommand implements Runnable {
  @Option(
      names = "--vector-location",
      required = true,
      paramLabel = "DIR",
      description = "The folder of *_data.npy files.")
  private Path vectorLocation;

  @Mixin private Evaluation evaluation = new Evaluation("test_run_001");

  @Override
  public void run() {
    evaluation.run(
        CaseFiles.list(vectorLocation).stream()
            .map(
                files ->
                    new Evaluation.Case(files.name(), () -> VectorFiles.readData(files.data())))
            .toList(),
        vectorLocation);
  }
}
