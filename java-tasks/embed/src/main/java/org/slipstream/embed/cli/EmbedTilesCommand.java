package org.slipstream.embed.cli;

import ai.djl.Device;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.embed.encoder.EncoderCatalog;
import org.slipstream.embed.encoder.EncoderDescription;
import org.slipstream.embed.encoder.EncoderOptions;
import org.slipstream.embed.store.EmbeddingTask;
import org.slipstream.embed.store.TileSize;
import org.slipstream.torch.Devices;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description =
        "Segment, tile and embed many slides, each into its own store. Skips what is done.",
    footer = {
      "",
      "--slide takes slides (a folder of .dcm files is one), folders of slides, quoted patterns in which ** crosses folders, lists with a path a line, and tables with a column slide (or slide_path, wsi_path) and optionally mpp, mask and slide_id. Relative paths start at the list's folder. A slide's id is its file name without the ending.",
      "",
      "OUTDIR/ID gets slide.json, thumbnail.jpg, mask.tif, mask.jpg, tissue.geojson, tiles.csv, tiles.json, tiles.jpg and ENCODER.features.arrow, as in a run. Each further tile size has a folder such as tiles-224px-0.5um; store.json holds the slide's path and fingerprint.",
      "",
      "OUTDIR/slide_status.csv has slide_id, slide, task, state (ok, skipped, failed or pending), tiles, device and message for the latest run. A slide that fails does not stop the rest, but the exit status is 1.",
      "",
      "Unlike in PathFMTools, --tile-size counts pixels at --spacing, each model gets its own input size, pixels are stored only with --save-tiles, and no GPU is needed. --n-tile-workers, --n-data-workers, --delete-tiles and --skip-zeroshot-embeddings are accepted and ignored. PathFMTools' own stores are not read."
    })
final class EmbedTilesCommand implements Callable<Integer> {
  @Mixin private StoreFlags flags;

  @Option(
      names = {"--encoder", "--model"},
      paramLabel = "NAME",
      description =
          "An encoder's name or description file (default: "
              + EncoderCatalog.DEFAULT
              + "). Repeatable.")
  private List<String> encoderNames = new ArrayList<>();

  @Option(
      names = {"--tile-size", "--size"},
      paramLabel = "PX",
      description = "A tile's side (default: each encoder's).")
  private @Nullable Integer side;

  @Option(
      names = {"--device", "--gpu"},
      split = ",",
      paramLabel = "D",
      description =
          "auto (default), cpu, a GPU's number, or all. With several, slides go to whichever is free.")
  private List<String> devices = new ArrayList<>();

  @Option(
      names = "--device-map",
      split = ",",
      paramLabel = "NAME=D",
      description = "Run an encoder only on this device, as in conch=0,virchow2=1.")
  private Map<String, String> deviceMap = new LinkedHashMap<>();

  // PathFMTools' command lines have these. No pixels or text-space vectors are stored anyway.
  @Option(
      names = {"--delete-tiles", "--skip-zeroshot-embeddings"},
      hidden = true)
  private boolean[] unusedSwitches;

  @Mixin private StainOption stain;
  @Mixin private EncoderFlags encoderFlags;
  @Mixin private ThreadsOption threads;
  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    List<String> names = encoderNames.isEmpty() ? List.of(EncoderCatalog.DEFAULT) : encoderNames;
    List<EncoderDescription> encoders =
        names.stream().distinct().map(EncoderCatalog::find).toList();
    Map<String, List<String>> plan =
        devicesByEncoder(encoders.stream().map(EncoderDescription::name).toList());
    int devicesInUse = (int) plan.values().stream().flatMap(List::stream).distinct().count();
    EncoderOptions options =
        encoderFlags.options("auto", Math.max(1, threads.count() / devicesInUse));
    List<EmbeddingTask> tasks =
        encoders.stream()
            .map(
                encoder ->
                    new EmbeddingTask(
                        encoder,
                        flags.sizeOf(TileSize.of(encoder), side),
                        options,
                        Objects.requireNonNull(plan.get(encoder.name())),
                        stain.methodFor(encoder)))
            .toList();
    return StoreFlags.finish(spec, flags.run(spec, threads.count()).embed(tasks));
  }

  private Map<String, List<String>> devicesByEncoder(List<String> encoders) {
    List<String> shared = resolve(devices.isEmpty() ? List.of("auto") : devices);
    Map<String, List<String>> plan = new HashMap<>();
    encoders.forEach(name -> plan.put(name, shared));
    deviceMap.forEach(
        (name, device) -> {
          if (plan.put(name, resolve(List.of(device))) == null) {
            throw new InputException(
                "--device-map names "
                    + name
                    + ", but the encoders are "
                    + String.join(", ", encoders));
          }
        });
    return plan;
  }

  private static List<String> resolve(List<String> names) {
    return names.stream()
        .flatMap(name -> name.equals("all") ? allDevices() : Stream.of(Devices.parse(name)))
        .map(Devices::nameOf)
        .distinct()
        .toList();
  }

  private static Stream<Device> allDevices() {
    return Devices.gpus().isEmpty() ? Stream.of(Devices.parse("cpu")) : Devices.gpus().stream();
  }
}
