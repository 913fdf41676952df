package org.slipstream.msi.cli;

import java.util.Map;
import org.slipstream.core.cli.Cli;

/** Entry point of the msi jar. */
public final class MsiMain {
  public static final Cli CLI =
      new Cli(
          Map.ofEntries(
              Map.entry("scan", ScanCommand.class),
              Map.entry("msi-check", CheckCommand.class),
              Map.entry("msi-count", CountCommand.class),
              Map.entry("msi-baseline", BaselineCommand.class),
              Map.entry("msi-call", CallCommand.class),
              Map.entry("msi-validate", ValidateAssayCommand.class),
              Map.entry("msings", MsingsCommand.class)));

  private MsiMain() {}

  public static void main(String[] args) {
    CLI.runAndExit(args);
  }
}
