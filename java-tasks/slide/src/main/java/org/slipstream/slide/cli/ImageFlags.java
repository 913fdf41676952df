package org.slipstream.slide.cli;

import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.image.PlainImages;
import org.slipstream.slide.stain.Macenko;
import org.slipstream.slide.stain.Reinhard;
import org.slipstream.slide.stain.StainMethod;
import org.slipstream.slide.tile.TileImages;
import org.slipstream.slide.tile.TileList;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags on saving tiles as pictures. */
final class ImageFlags {

  @Option(names = "--save-tiles", description = "Save every tile as a picture file.")
  private boolean save;

  @Option(
      names = "--normalize",
      paramLabel = "METHOD",
      description = "Normalise the saved tiles' stain: reinhard or macenko.")
  private StainMethod method = StainMethod.NONE;

  @Option(
      names = "--stain-reference",
      paramLabel = "PICTURE",
      description =
          "A PNG or JPEG tile whose stain is the target (default: the method's usual one).")
  private @Nullable Path reference;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  private UnaryOperator<RgbImage> normaliser = UnaryOperator.identity();

  /** Checks the flags and reads the reference, before any work. */
  void prepare() {
    if (method != StainMethod.NONE && !save || reference != null && method == StainMethod.NONE) {
      throw new InputException("--stain-reference needs --normalize, which needs --save-tiles");
    }
    normaliser = chosenNormaliser(reference);
  }

  /** Does nothing without {@code --save-tiles}. */
  void save(Slide slide, TileList tiles, IntFunction<Path> files, int threads) {
    if (save) {
      SlideMain.warn(spec, TileImages.save(slide, tiles, normaliser, files, threads));
    }
  }

  private UnaryOperator<RgbImage> chosenNormaliser(@Nullable Path target) {
    return switch (method) {
      case NONE -> UnaryOperator.identity();
      case REINHARD -> target == null ? Reinhard.TBCCSI : Reinhard.of(picture(target));
      case MACENKO ->
          target == null
              ? Macenko.STANDARD
              : Macenko.of(picture(target))
                  .orElseThrow(
                      () ->
                          new InputException(
                              target, "does not show two stains; choose a tile full of tissue"));
    };
  }

  private static RgbImage picture(Path file) {
    return RgbImage.of(PlainImages.read(file));
  }
}
