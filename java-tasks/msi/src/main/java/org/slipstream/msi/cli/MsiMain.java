package org.slipstream.msi.cli;

import java.util.Map;
import org.slipstream.core.cli.Cli;

/** Entry point of the msi jar. */
public final class MsiMain {
  public static final Cli CLI =
      new Cli(
          Map.ofEntries(
              Map.entry("mimsi-vectors", MimsiVectorsCommand.class),
              Map.entry("mimsi-visualize", MimsiVisualizeCommand.class)));

  private MsiMain() {}

  public static void main(String[] args) {
    CLI.runAndExit(args);
  }
}
