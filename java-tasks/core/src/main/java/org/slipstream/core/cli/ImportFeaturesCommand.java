package org.slipstream.core.cli;

import java.nio.file.Path;
import java.util.Map;
import org.slipstream.core.features.FeatureFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Converts another tool's tile features to ours. */
@Command(
    description = "Convert CLAM, TRIDENT or STAMP tile features to Slipstream's Arrow format.",
    footer =
        "%nThe layout is recognised from the content. Files with positions only, no tiles, or features that are not finite are refused.")
final class ImportFeaturesCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private FeatureInput input;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "FILE",
      description = "The Arrow file to write.")
  private Path output;

  @Override
  public void run() {
    FeatureFile content = input.read(spec);
    content.writeArrow(output, Map.of("imported_from", input.fileName()));
    spec.commandLine().getOut().println(FeatureInput.summary(content, output));
  }
}
