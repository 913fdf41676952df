package org.slipstream.learn.cli;

import java.util.Map;
import org.slipstream.core.cli.Cli;

/** Entry point of the learn jar. */
public final class LearnMain {
  public static final Cli CLI =
      new Cli(
          Map.ofEntries(
              Map.entry("train", TrainCommand.class),
              Map.entry("predict", PredictCommand.class),
              Map.entry("adapt", AdaptCommand.class),
              Map.entry("explain", ExplainCommand.class),
              Map.entry("aggregate", AggregateCommand.class),
              Map.entry("train-tiles", TrainTilesCommand.class),
              Map.entry("score-tiles", ScoreTilesCommand.class),
              Map.entry("cox", CoxCommand.class),
              Map.entry("describe-model", DescribeModelCommand.class),
              Map.entry("join-clinical", JoinClinicalCommand.class)));

  private LearnMain() {}

  public static void main(String[] args) {
    CLI.runAndExit(args);
  }
}
