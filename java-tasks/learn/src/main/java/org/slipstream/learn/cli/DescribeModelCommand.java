package org.slipstream.learn.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slipstream.learn.model.SlideModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Shows what a saved model is. */
@Command(description = "Show a saved model's encoder, spacing, thresholds and metrics.")
final class DescribeModelCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Mixin private ModelOptions source;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Write its whole card as JSON instead.")
  private @Nullable Path output;

  @Override
  public void run() {
    SlideModel model = source.read();
    if (output == null) {
      Messages.describe(spec, model);
    } else {
      model.card().write(output);
    }
  }
}
