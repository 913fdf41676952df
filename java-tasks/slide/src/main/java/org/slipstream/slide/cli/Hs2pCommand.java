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
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Tiles or samples the slides of an hs2p configuration, and writes hs2p's files.",
    footer = {
      "%nThe keys, or else the list's columns, tell version 6.1 from 1.1.1. Results go to",
      "output_dir/DATE_TIME/, with process_list.csv and config.yaml:",
      "  6.1    tiles/[CLASS/]ID.coordinates.npz and .meta.json; preview/mask/, preview/tiling/",
      "  1.1.1  coordinates/[CLASS/]NAME.npy; visualization/mask/, tiling/, sampling/",
      "%nWhat differs from hs2p:",
      "  - Settings are checked before any work. These of 6.1 are refused by name: method sam2,",
      "    save_tiles, read_coordinates_from, filter_grayspace, filter_blur, wandb.enable,",
      "    tissue_contour_color and mask_overlay_alpha. So are unknown keys; in 1.1.1, those that",
      "    resemble no setting only give a warning.",
      "  - The backends, seed and sthresh_up, and wandb in 1.1.1, change no tile and have no effect.",
      "  - The exit status is 1 if any slide failed. The others finish, and traceback stays empty.",
      "  - An mpp column supplies a pixel size. A mask need not state one, and may be a PNG.",
      "  - A relative path that is not in the working folder is tried beside the file that names it.",
      "  - The white and black filters drop and report corrupt tiles, which hs2p keeps.",
      "  - Pictures have hs2p's names but not its pixels, and are at most 4,096 pixels long.",
      "  - $${a.b} is resolved; YAML anchors and OmegaConf's resolvers are not.",
      "%nFaults of 1.1.1 that decide its tiles, and so are kept: each outline has its own grid; a",
      "downsample of 3.9998 steps as 3; holes are erased in the wrong place unless the mask level is",
      "0; an even close shifts the mask; with a class tissue, only that value of a mask is tissue."
    })
final class Hs2pCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = "--config-file",
      paramLabel = "YAML",
      description = "hs2p's configuration; or give it first, without the flag.")
  private @Nullable Path configuration;

  @Option(
      names = "--sampling",
      description =
          "Sample by class, as hs2p.sampling of 1.1.1 does. In 6.1, tiling.masks decides.")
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
    if (configuration == null && (overrides.isEmpty() || overrides.get(0).contains("="))) {
      throw new ParameterException(
          spec.commandLine(), "Missing required option: '--config-file=YAML'");
    }
    Settings settings =
        configuration != null
            ? new Settings(configuration, overrides)
            : new Settings(Path.of(overrides.get(0)), overrides.subList(1, overrides.size()));
    SlideMain.warn(spec, settings.warning());
    BatchResult result =
        new Hs2pRun(settings, sampling, output, !skipDatetime)
            .run(threads.count(), text -> SlideMain.warn(spec, Optional.of(text)));
    spec.commandLine().getOut().println(result.summary());
    result.throwIfAnyFailed();
  }
}
