package org.slipstream.simulate.cli;

import htsjdk.samtools.util.Log;
import java.util.Map;
import org.slipstream.core.cli.Cli;

/** Entry point of the simulate jar. */
public final class SimulateMain {
  public static final Cli CLI = new Cli(Map.of("simulate", SimulateCommand.class));

  private SimulateMain() {}

  public static void main(String[] args) {
    Log.setGlobalLogLevel(Log.LogLevel.ERROR);
    CLI.runAndExit(args);
  }
}
