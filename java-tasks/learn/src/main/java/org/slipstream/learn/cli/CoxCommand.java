package org.slipstream.learn.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.slipstream.core.Ranges;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.learn.data.CoxTable;
import org.slipstream.learn.survival.Ties;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Fits a Cox model to a table. */
@Command(
    description =
        "Fit a Cox proportional hazards model to a table of numbers. Writes coefficients.csv and metrics.csv.")
final class CoxCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = "--input",
      required = true,
      paramLabel = "TABLE",
      description = "One row a patient.")
  private Path input;

  @Option(names = "--output", required = true, paramLabel = "DIR", description = "Where to write.")
  private Path output;

  @Option(
      names = "--time-column",
      paramLabel = "NAME",
      description = "Of survival times (default: time).")
  private String time = "time";

  @Option(
      names = "--event-column",
      paramLabel = "NAME",
      description = "1 for an event (default: event).")
  private String event = "event";

  @Option(
      names = "--covariates",
      split = ",",
      paramLabel = "NAME",
      description = "Columns to use (default: all others but patient and id).")
  private List<String> covariates = new ArrayList<>();

  @Option(names = "--ties", paramLabel = "NAME", description = "efron (the default) or breslow.")
  private Ties ties = Ties.EFRON;

  @Option(names = "--penalty", paramLabel = "ALPHA", description = "Ridge penalty (default: 0).")
  private double penalty;

  /** Taken like every computing command does, though one fit needs only one thread. */
  @Mixin private ThreadsOption threads;

  @Override
  public void run() {
    Ranges.require("penalty", penalty, 0, 1e9);

    CoxTable table = CoxTable.read(input, time, event, covariates);
    if (table.incomplete() > 0) {
      Messages.warn(spec, List.of(table.incomplete() + " rows with missing values are left out"));
    }
    table.fit(ties, penalty, output).forEach(spec.commandLine().getOut()::println);
  }
}
