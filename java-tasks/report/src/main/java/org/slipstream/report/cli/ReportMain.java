package org.slipstream.report.cli;

import java.util.Map;
import org.slipstream.core.cli.Cli;

/** Entry point of the report jar. */
public final class ReportMain {
  public static final Cli CLI =
      new Cli(
          Map.of(
              "report",
              ReportCommand.class,
              "slide-evidence",
              SlideEvidenceCommand.class,
              "view",
              ViewCommand.class));

  private ReportMain() {}

  public static void main(String[] args) {
    CLI.runAndExit(args);
  }
}
