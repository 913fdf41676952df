package org.slipstream.embed.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.cli.Cli;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.embed.Precision;
import org.slipstream.embed.encoder.EncoderOptions;
import org.slipstream.embed.tbccsi.HeadType;
import org.slipstream.embed.tbccsi.Heatmaps;
import org.slipstream.embed.tbccsi.ModelChoice;
import org.slipstream.embed.tbccsi.SampleFiles;
import org.slipstream.embed.tbccsi.TileClassifier;
import org.slipstream.embed.tbccsi.TileTable;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;
import org.slipstream.slide.quality.QualityLimits;
import org.slipstream.slide.quality.TbccsiTiles;
import org.slipstream.slide.quality.TileStatistics;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that tbccsi's {@code pred} and {@code embed} share, as a picocli mixin. */
final class TbccsiFlags {
  @Option(
      names = "--sample-id",
      required = true,
      paramLabel = "ID",
      description = "Starts the name of each file that is written.")
  private String sampleId;

  @Option(
      names = {"--input-slide", "--slide"},
      paramLabel = "FILE",
      description = "The slide.")
  private @Nullable Path slideFile;

  @Option(
      names = "--work-dir",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write into.")
  private Path folder;

  @Option(
      names = "--tile-file",
      paramLabel = "CSV",
      description = "The table of tiles, relative to that folder; made if it is missing.")
  private @Nullable Path tileFile;

  @Option(
      names = {"-m", "--model-path"},
      paramLabel = "FILE",
      description = "The trained model's checkpoint.")
  private @Nullable Path checkpoint;

  @Option(
      names = {"-c", "--model-config"},
      paramLabel = "YAML",
      description = "Its configuration (default: model_config.yaml beside the checkpoint).")
  private @Nullable Path configuration;

  @Option(
      names = {"-n", "--model-name"},
      paramLabel = "NAME",
      description = "Or a built-in one: ${COMPLETION-CANDIDATES}.")
  private @Nullable HeadType name;

  @Option(
      names = "--domain-id",
      paramLabel = "N",
      description = "For models with domains (default: the configuration's).")
  private @Nullable Integer domain;

  @Option(
      names = "--do-tta",
      description = "Average over each tile's eight turns and mirror images.")
  private boolean augment;

  @Option(
      names = "--skip-corrupt-tiles",
      description = "Leave out tiles that cannot be decoded, instead of failing.")
  private boolean skipCorrupt;

  @Option(
      names = {"-b", "--batch-size"},
      paramLabel = "N",
      description = "Images per batch on a GPU (default: ${DEFAULT-VALUE}).")
  private int batchSize = 32;

  @Option(
      names = "--device",
      paramLabel = "D",
      description = "auto (default), cpu, cuda or cuda:N.")
  private String device = "auto";

  @Option(
      names = "--precision",
      paramLabel = "P",
      description = "The backbone's: fp32 (default), int8, fp16 or bf16.")
  private Precision precision = Precision.FP32;

  @Mixin private WeightsOption weights;
  @Mixin private ThreadsOption threads;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  SampleFiles sample() {
    return new SampleFiles(folder, sampleId);
  }

  ModelChoice model() {
    return new ModelChoice(checkpoint, configuration, name, domain);
  }

  TileClassifier openModel() {
    return TileClassifier.open(
        model(), new EncoderOptions(weights.path(), device, precision, batchSize, threads.count()));
  }

  TileClassifier.Pass pass() {
    return new TileClassifier.Pass(augment, skipCorrupt, this::warn);
  }

  Slide openSlide() {
    if (slideFile == null) {
      throw new ParameterException(spec.commandLine(), "--input-slide is needed");
    }
    return Slides.open(slideFile);
  }

  TileTable tiles(Slide slide) {
    Path file = tileFile();
    if (!Files.exists(file)) {
      TbccsiTiles found =
          TbccsiTiles.scan(
              slide, TileStatistics.DEFAULT_FFT_CUTOFF, QualityLimits.NONE, threads.count());
      found.warning().ifPresent(this::warn);
      found.write(file);
      spec.commandLine().getOut().println(found.tiles().count() + " tiles in " + file);
    }
    return TileTable.read(file);
  }

  Heatmaps heatmapsOf(Path predictions) {
    try (Slide slide = slideFile == null ? null : openSlide()) {
      return new Heatmaps(predictions, tileFile(), slide, sampleId, threads.count());
    }
  }

  /** tbccsi's manual also names the table from the current folder. */
  private Path tileFile() {
    if (tileFile == null) {
      return sample().tiles();
    }
    Path inFolder = folder.resolve(tileFile);
    boolean spellsOutFolder = tileFile.getNameCount() > 1 && Files.exists(tileFile);
    return spellsOutFolder && !Files.exists(inFolder) ? tileFile : inFolder;
  }

  private void warn(String warning) {
    Cli.warn(spec, warning);
  }
}
