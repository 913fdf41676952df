package org.slipstream.core.cli;

import java.nio.file.Path;
import org.slipstream.core.features.FeatureFile;
import org.slipstream.core.features.TileFeatures;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flags that name a feature file to convert, as a picocli mixin. */
final class FeatureInput {
  @Option(
      names = "--features",
      required = true,
      paramLabel = "FILE",
      description = "One slide's features: Slipstream's Arrow, or CLAM, TRIDENT or STAMP HDF5.")
  private Path file;

  @Option(
      names = "--mpp",
      paramLabel = "MICRONS",
      description = "The slide's µm per pixel, to convert from or to STAMP's coordinates in µm.")
  private double mpp;

  String fileName() {
    return String.valueOf(file.getFileName());
  }

  FeatureFile read(CommandSpec spec) {
    FeatureFile content = FeatureFile.read(file, mpp);
    content.warnings().forEach(warning -> Cli.warn(spec, warning));
    return content;
  }

  static String summary(FeatureFile content, Path output) {
    TileFeatures features = content.features();
    return output + ": " + features.tiles() + " tiles, " + features.space().describe();
  }
}
