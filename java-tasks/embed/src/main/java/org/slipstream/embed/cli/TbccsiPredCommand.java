package org.slipstream.embed.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.embed.tbccsi.Heatmaps;
import org.slipstream.embed.tbccsi.Predictions;
import org.slipstream.embed.tbccsi.TileClassifier;
import org.slipstream.slide.Slide;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    description = "Classify a slide's tiles and draw heatmaps, with the flags of 'tbccsi pred'.",
    footer = {
      "",
      "Writes SAMPLE_NAME_preds.csv, with the other columns of the tile table. --do-plot writes SAMPLE_COLUMN_heatmap.png in viridis: prob_ columns from 0 to 1, other numbers from their 2nd to their 98th percentile, text as classes. bivariate draws M1 in red and M2 in blue.",
      "",
      "The configuration is the first of: -c, the built-in one of -n, model_config.yaml (or .yml, .json) beside the checkpoint, the v2 multi-head model under the name virchow. Its keys are name, model_class (a built-in class), backbone.model_name, backbone.create_kwargs, forward_extra_kwargs.domain_id, heads (name, num_outputs, activation, outputs), normalize (reinhard or none), tile_size (224), strip_prefix and weights_file. version, description, init_kwargs and output_format are accepted; layer sizes come from the checkpoint.",
      "",
      "Unlike in tbccsi, missing or unexpected tensors and unreadable tiles are errors, normalize: none is honoured, you choose among several checkpoints or prediction files, and --do-plot works together with --do-inference."
    })
final class TbccsiPredCommand implements Runnable {
  private static final String BIVARIATE = "bivariate";

  @Mixin private TbccsiFlags flags;

  @Option(names = "--do-inference", description = "Run the model.")
  private boolean infer;

  @Option(
      names = "--do-plot",
      paramLabel = "COLUMN",
      description = "Draw a column of the predictions, or 'bivariate' for two. Repeatable.")
  private List<String> plots = new ArrayList<>();

  @Option(
      names = "--pred-file",
      paramLabel = "CSV",
      description = "The predictions to draw (default: the sample's in --work-dir).")
  private @Nullable Path predictionsFile;

  @Option(names = "--red", paramLabel = "COLUMN", description = "For bivariate (default: M1's).")
  private @Nullable String red;

  @Option(names = "--blue", paramLabel = "COLUMN", description = "For bivariate (default: M2's).")
  private @Nullable String blue;

  @Spec private CommandSpec spec;

  @Override
  public void run() {
    List<String> subjects = plots.stream().filter(plot -> !plot.equals("None")).toList();
    if (infer) {
      draw(predict(), subjects);
    } else if (!subjects.isEmpty()) {
      draw(predictionsFile != null ? predictionsFile : flags.sample().findPredictions(), subjects);
    } else {
      try (Slide slide = flags.openSlide()) {
        int tiles = flags.tiles(slide).tiles().count();
        spec.commandLine()
            .getOut()
            .println("Add --do-inference to classify the " + tiles + " tiles.");
      }
    }
  }

  private Path predict() {
    if (flags.model().isEmpty() || predictionsFile != null) {
      throw new ParameterException(
          spec.commandLine(), "--do-inference needs --model-path, and takes no --pred-file");
    }
    try (Slide slide = flags.openSlide();
        TileClassifier model = flags.openModel()) {
      Path file = flags.sample().predictions(model.name());
      Predictions.write(model, slide, flags.tiles(slide), flags.pass(), file);
      spec.commandLine().getOut().println("Predictions: " + file);
      return file;
    }
  }

  private void draw(Path predictions, List<String> subjects) {
    if (subjects.isEmpty()) {
      return;
    }
    Heatmaps heatmaps = flags.heatmapsOf(predictions);
    for (String subject : subjects) {
      Path picture = flags.sample().heatmap(subject);
      if (subject.equals(BIVARIATE)) {
        heatmaps.writeBivariate(red, blue, picture);
      } else {
        heatmaps.writeSingle(subject, picture);
      }
      spec.commandLine().getOut().println("Heatmap: " + picture);
    }
  }
}
