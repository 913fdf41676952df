package org.slipstream.learn.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.learn.bags.Instances;
import org.slipstream.learn.data.FeatureFiles;
import org.slipstream.learn.data.Roster;
import org.slipstream.learn.model.Settings;
import org.slipstream.learn.nn.Workers;
import org.slipstream.learn.tiles.TileClassifier;
import org.slipstream.learn.tiles.TileImage;
import org.slipstream.learn.tiles.TileTraining;
import org.slipstream.learn.tiles.TiledPatient;
import org.slipstream.torch.Torch;
import org.slipstream.torch.weights.WeightFiles;
import org.slipstream.torch.weights.Weights;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Trains a tile classifier from patients' labels. */
@Command(
    description = {
      "Train a tile classifier from patients' MSI labels: a head on features, or a ResNet on pictures.",
      "Writes tile.model, and scores.csv for 'aggregate'. "
    },
    footer = {
      "%nUnder --tiles, folders named for a split (train, validation, test) or a status (MSIMUT, MSI,"
          + " MSS) say so of the PNG, JPEG or TIFF pictures below them. The patient is a TCGA barcode in"
          + " the path, or else the innermost other folder. Pictures are not stain-normalised here;"
          + " 'tile --save-tiles --normalize macenko' does that. The ResNet or ResNeXt has the layout"
          + " of timm or torchvision, and keeps its batch statistics.",
      "Without splits, patients are dealt 50/20/30 into train, val and test, by whole sites if there"
          + " are three or more. Without val, a fifth of the training patients take its place.",
      "Defaults: 40 epochs, keeping the best validation accuracy; learning rate 0.001 and batches of"
          + " 128 (pictures: 0.0001 and 32); weight decay 0.0001; label smoothing 0.1; loss weights;"
          + " dropout 0.25. Full augmentation is flips, a crop of 8 to 100%% and colour jitter of 0.4."
    })
final class TrainTilesCommand implements Runnable {
  @Mixin private TileOptions tiles;

  @Option(names = "--output", required = true, paramLabel = "DIR", description = "Where to write.")
  private Path output;

  @Option(
      names = "--weights",
      paramLabel = "PATH",
      description =
          "The ResNet to fine-tune: a weight file, or the --output of download-model-weights.")
  private @Nullable Path weights;

  @Option(
      names = "--size",
      paramLabel = "PIXELS",
      description = "Of the ResNet's input (default: 224).")
  private int size = 224;

  @Option(
      names = "--augment",
      paramLabel = "NAME",
      description = "Of pictures: full (the default), flips or none.")
  private TileImage.Augmentation augmentation = TileImage.Augmentation.FULL;

  @Option(
      names = "--tiles-per-patient",
      paramLabel = "N",
      description = "The most that train; all are scored (default: 500).")
  private int tilesPerPatient = 500;

  @Mixin private TrainingOptions options;

  @SuppressWarnings("NullAway.Init")
  private CommandSpec spec;

  @Spec
  void setSpec(CommandSpec spec) {
    this.spec = spec;
    SettingOptions.addTo(spec, "head-activation");
  }

  @Override
  public void run() {
    boolean pictures = tiles.arePictures(spec);
    if (pictures == (weights == null)) {
      throw new ParameterException(
          spec.commandLine(),
          "--tiles and --weights go together; get weights with"
              + " 'slipstream download-model-weights --encoder resnet18 --output DIR'");
    }
    Settings settings = TileTraining.usualSettings(pictures).with(SettingOptions.given(spec));
    TileTraining training = new TileTraining(settings, tilesPerPatient, options.seed());
    Torch.startInBackground();
    OutputFolder.prepare(output);
    Path scores = output.resolve("scores.csv");
    try (Workers workers = options.workers();
        FeatureFiles files = new FeatureFiles(output)) {
      if (weights != null) {
        Weights pretrained =
            WeightFiles.open(
                Files.isDirectory(weights) ? weights.resolve("model.safetensors") : weights);
        List<TiledPatient<Path>> patients = training.split(tiles.pictures(spec, output));
        TileClassifier classifier =
            TileClassifier.onPictures(
                patients, pretrained, new TileImage(size, augmentation), training, workers);
        classifier.save(output);
        classifier.scorePictures(patients, scores, workers);
      } else {
        List<Roster.Opened> bags = tiles.features(spec, files, null, workers, output);
        List<TiledPatient<Instances>> patients = training.split(TileClassifier.tilesOf(bags));
        TileClassifier classifier = TileClassifier.onFeatures(patients, bags, training, workers);
        classifier.save(output);
        classifier.scoreFeatures(patients, scores, workers);
      }
    }
    spec.commandLine()
        .getOut()
        .println("Next: slipstream aggregate --scores " + scores + " --output DIR");
  }
}
