package org.slipstream.core.cli;

import java.nio.file.Path;
import org.slipstream.core.features.FeatureFile;
import org.slipstream.core.features.FeatureLayout;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Converts tile features to another tool's HDF5. */
@Command(description = "Write tile features as the HDF5 that CLAM, TRIDENT or STAMP reads.")
final class ExportFeaturesCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private FeatureInput input;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "FILE",
      description = "The HDF5 file to write.")
  private Path output;

  @Option(
      names = "--format",
      paramLabel = "TOOL",
      description = "clam, trident (the default, which CLAM reads too) or stamp.")
  private FeatureLayout layout = FeatureLayout.TRIDENT;

  @Override
  public void run() {
    FeatureFile content = input.read(spec);
    content.writeHdf5(output, layout);
    spec.commandLine().getOut().println(FeatureInput.summary(content, output));
  }
}
