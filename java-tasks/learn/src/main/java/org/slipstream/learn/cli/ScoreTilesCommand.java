package org.slipstream.learn.cli;

import java.nio.file.Path;
import java.util.List;
import org.slipstream.core.InputException;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.learn.data.FeatureFiles;
import org.slipstream.learn.data.Roster;
import org.slipstream.learn.nn.Workers;
import org.slipstream.learn.tiles.TileClassifier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Applies a saved tile classifier. */
@Command(
    description = "Give every tile a probability of MSI, with a classifier from 'train-tiles'.")
final class ScoreTilesCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(names = "--model", required = true, paramLabel = "FILE", description = "A tile.model.")
  private Path model;

  @Mixin private TileOptions tiles;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "CSV",
      description = "The scores, for 'aggregate'.")
  private Path output;

  @Mixin private ComputeOptions compute;

  @Override
  public void run() {
    TileClassifier classifier = TileClassifier.load(model);
    FeatureSpace space = classifier.features();
    if (tiles.arePictures(spec) != (space == null)) {
      throw new InputException(
          model,
          space == null
              ? "scores pictures; give --tiles"
              : "scores features of " + space.describe());
    }
    try (Workers workers = compute.workers();
        FeatureFiles files = new FeatureFiles(output.toAbsolutePath().resolveSibling(""))) {
      if (space == null) {
        classifier.scorePictures(tiles.pictures(spec, null), output, workers);
      } else {
        List<Roster.Opened> bags = tiles.features(spec, files, space, workers, null);
        classifier.scoreFeatures(TileClassifier.tilesOf(bags), output, workers);
      }
    }
    spec.commandLine().getOut().println("The scores are in " + output);
  }
}
