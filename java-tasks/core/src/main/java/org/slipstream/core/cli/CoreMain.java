package org.slipstream.core.cli;

import java.util.Map;

/** Entry point of the core jar. */
public final class CoreMain {
  public static final Cli CLI =
      new Cli(
          Map.of(
              "validate",
              ValidateCommand.class,
              "import-features",
              ImportFeaturesCommand.class,
              "export-features",
              ExportFeaturesCommand.class));

  private CoreMain() {}

  public static void main(String[] args) {
    CLI.runAndExit(args);
  }
}
