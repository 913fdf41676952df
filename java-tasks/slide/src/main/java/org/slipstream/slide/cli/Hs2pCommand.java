package org.slipstream.slide.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.slide.hs2p.BatchResult;
import org.slipstream.slide.hs2p.Hs2pRun;
import org.slipstream.slide.hs2p.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Tiles or samples the slides of an hs2p configuration, and writes hs2p's files.")
final class Hs2pCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = "--config-file",
      required = true,
      paramLabel = "YAML",
      description = "hs2p's configuration.")
  private Path configuration;

  @Option(
      names = "--sampling",
      description = "Sample by class, as hs2p.sampling does, instead of tiling.")
  private boolean sampling;

  @Option(
      names = "--output-dir",
      paramLabel = "DIR",
      description = "Replaces the configuration's output_dir.")
  private @Nullable Path output;

  @Option(
      names = "--skip-datetime",
      description = "Write into that folder itself, not one named by the time inside it.")
  private boolean skipDatetime;

  @Option(names = "--skip-logging", hidden = true)
  private boolean ignoredSkipLogging;

  @Parameters(
      paramLabel = "KEY=VALUE",
      description = "Overrides, such as tiling.params.spacing=1.0.")
  private List<String> overrides = new ArrayList<>();

  @Mixin private ThreadsOption threads;

  @Override
  public void run() {
    Settings settings = new Settings(configuration, overrides);
    SlideMain.warn(spec, settings.warning());
    BatchResult result =
        new Hs2pRun(settings, sampling, output, !skipDatetime)
            .run(threads.count(), text -> SlideMain.warn(spec, Optional.of(text)));
    spec.commandLine().getOut().println(result.summary());
    result.throwIfAnyFailed();
  }
}
