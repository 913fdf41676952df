package org.slipstream.mimsi.cli;

import java.util.Map;
import org.slipstream.core.Internal;
import org.slipstream.core.cli.Cli;

/** Entry point of the mimsi jar. */
@Internal
public final class MimsiMain {
  public static final Cli CLI =
      new Cli(
          Map.of(
              "mimsi", AnalyzeCommand.class,
              "mimsi-vectors", VectorsCommand.class,
              "mimsi-evaluate", EvaluateCommand.class,
              "mimsi-train", TrainCommand.class,
              "mimsi-visualize", VisualizeCommand.class));

  private MimsiMain() {}

  public static void main(String[] args) {
    CLI.runAndExit(args);
  }
}
