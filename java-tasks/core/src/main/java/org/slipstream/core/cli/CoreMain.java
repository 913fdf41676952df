package org.slipstream.core.cli;

import java.util.Map;
import org.slipstream.core.draft.SamplesheetCommand;

/** Entry point of the core jar. */
public final class CoreMain {
  public static final Cli CLI =
      new Cli(
          Map.ofEntries(
              Map.entry("export-features", ExportFeaturesCommand.class),
              Map.entry("gather", GatherCommand.class),
              Map.entry("import-features", ImportFeaturesCommand.class),
              Map.entry("parameters", ParametersCommand.class),
              Map.entry("samplesheet", SamplesheetCommand.class),
              Map.entry("validate", ValidateCommand.class)));

  private CoreMain() {}

  public static void main(String[] args) {
    CLI.runAndExit(args);
  }
}
