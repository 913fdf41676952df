package org.slipstream.embed.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.cli.Cli;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.embed.encoder.Encoder;
import org.slipstream.embed.encoder.EncoderCatalog;
import org.slipstream.embed.encoder.EncoderDescription;
import org.slipstream.embed.encoder.EncoderOptions;
import org.slipstream.embed.encoder.ImageFolder;
import org.slipstream.embed.encoder.LastEncoder;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;
import org.slipstream.slide.tile.TileGeometry;
import org.slipstream.slide.tile.TileList;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    description = "Turn a slide's tiles, or a folder of tile images, into features.",
    footer = {
      "",
      "A slide gives Arrow with x, y (level-0 pixels) and embedding. Its metadata records the weights' checksum, preprocessing, pooling and precision, the tiles' recipe, the stain normalisation and the scanner. Corrupt tiles are left out with a warning.",
      "",
      "A folder of images, with its subfolders, gives Arrow with file and embedding, or CSV with file, f0, f1 and so on. An image that is not square loses its ends."
    })
final class EmbedCommand implements Runnable {
  private static final double SAME_WITHIN = 1e-6;

  @Option(names = "--slide", paramLabel = "FILE", description = "The slide that the tiles are of.")
  private @Nullable Path slideFile;

  @Option(
      names = "--tiles",
      required = true,
      paramLabel = "PATH",
      description =
          "A table with level-0 columns x and y, as 'tile' writes it; without --slide, a folder of"
              + " PNG, JPEG or TIFF images.")
  private Path tiles;

  @Option(
      names = {"--encoder", "--model"},
      paramLabel = "NAME",
      description = "An encoder's name or description file (default: ${DEFAULT-VALUE}).")
  private String encoderName = EncoderCatalog.DEFAULT;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "FILE",
      description = "The Arrow file to write; for a folder of images, a name in .csv gives CSV.")
  private Path output;

  @Option(
      names = "--mpp",
      paramLabel = "UM",
      description = "The slide's µm per pixel, where it has none or a wrong one.")
  private @Nullable Double mpp;

  @Option(
      names = "--spacing",
      paramLabel = "UM",
      description = "µm per tile pixel, if no tiles.json says (default: the encoder's).")
  private @Nullable Double spacing;

  @Option(
      names = {"--tile-size", "--size"},
      paramLabel = "PX",
      description = "A tile's side, if no tiles.json says (default: the encoder's).")
  private @Nullable Integer size;

  @Option(
      names = "--device",
      paramLabel = "D",
      description = "auto (default: a GPU if there is one), cpu, cuda or cuda:N.")
  private String device = "auto";

  @Mixin private StainOption stain;
  @Mixin private EncoderFlags flags;
  @Mixin private ThreadsOption threads;
  @Spec private CommandSpec spec;

  @Override
  public void run() {
    EncoderOptions options = flags.options(device, threads.count());
    EncoderDescription description = EncoderCatalog.find(encoderName);
    Encoder.prepare(description);
    int count =
        slideFile == null
            ? embedImages(description, options)
            : embedSlide(slideFile, description, options);
    spec.commandLine()
        .getOut()
        .printf(
            "%d tiles, %d features each (%s): %s%n",
            count, description.dimension(), description.name(), output);
  }

  private int embedImages(EncoderDescription description, EncoderOptions options) {
    if (tiles.toFile().isFile()
        || mpp != null
        || spacing != null
        || size != null
        || stain.asksToNormalise()) {
      throw new ParameterException(
          spec.commandLine(),
          "a table of tiles, --mpp, --spacing, --tile-size and --stain need --slide");
    }
    ImageFolder images = ImageFolder.of(tiles);
    try (Encoder encoder = Encoder.open(description, options)) {
      images.embed(encoder, output);
    }
    return images.count();
  }

  private int embedSlide(Path file, EncoderDescription description, EncoderOptions options) {
    if (output.toString().endsWith(".csv")) {
      throw new InputException(output, "a slide's features are written as Arrow; name it .arrow");
    }
    try (Slide slide = Slides.open(file)) {
      TileList list = TileList.read(tiles, () -> geometryFromFlags(slide, description));
      TileGeometry geometry = list.geometry();
      requireAgreement("--mpp", mpp, geometry.mpp());
      requireAgreement("--spacing", spacing, geometry.spacing());
      requireAgreement("--tile-size", size, geometry.size());
      Encoder.Embedded embedded =
          LastEncoder.use(
              description,
              options,
              encoder -> encoder.embed(slide, list, stain.methodFor(description), output));
      embedded.warning().ifPresent(text -> Cli.warn(spec, text));
      return embedded.tiles();
    }
  }

  private TileGeometry geometryFromFlags(Slide slide, EncoderDescription description) {
    return TileGeometry.of(
        slide,
        slide.mpp(mpp),
        spacing == null ? description.spacing() : spacing,
        size == null ? description.tileSize() : size);
  }

  private void requireAgreement(String flag, @Nullable Number given, Number stored) {
    if (given != null
        && !(Math.abs(given.doubleValue() / stored.doubleValue() - 1) < SAME_WITHIN)) {
      throw new InputException(
          TileList.geometryFile(tiles),
          "these tiles were cut with "
              + flag
              + " "
              + stored
              + ", not "
              + given
              + "; tile again, or leave the flag out");
    }
  }
}
