package org.slipstream.embed.encoder;

import ai.djl.Device;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Progress;
import org.slipstream.core.features.FeatureFile;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.core.features.FeatureWriter;
import org.slipstream.core.features.PublishedModel;
import org.slipstream.core.features.TileRecipe;
import org.slipstream.embed.Precision;
import org.slipstream.embed.TileModel;
import org.slipstream.embed.network.Architecture;
import org.slipstream.embed.network.Network;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.stain.SlideStain;
import org.slipstream.slide.stain.StainMethod;
import org.slipstream.slide.tile.Tile;
import org.slipstream.slide.tile.TileGeometry;
import org.slipstream.slide.tile.TileList;
import org.slipstream.slide.tile.TileStream;
import org.slipstream.torch.Devices;
import org.slipstream.torch.Torch;
import org.slipstream.torch.weights.Weights;

/**
 * Turns tiles into features. The weights load on first use and then serve any number of slides.
 * Thread-safe.
 *
 * <p>On the CPU each thread runs the network on one tile at a time. That keeps activations in the
 * processor's caches, and makes a tile's features independent of thread count and other tiles.
 */
public final class Encoder implements AutoCloseable {
  /**
   * What {@link #embed} did.
   *
   * @param warning tells of corrupt tiles that were left out, or of weights that are not verified
   */
  public record Embedded(int tiles, Optional<String> warning) {}

  private final EncoderDescription description;
  private final EncoderOptions options;
  private final Device device;
  private final Function<Device, TileModel> loader;
  private final WeightsCheck weights;
  private final @Nullable Encoder tumourFilter;
  private @Nullable ModelFeeder runner;
  private boolean closed;

  private Encoder(
      EncoderDescription description,
      EncoderOptions options,
      Device device,
      Path weights,
      Function<Device, TileModel> loader) {
    this.description = description;
    this.options = options;
    this.device = device;
    this.loader = loader;
    this.weights = new WeightsCheck(description, weights);
    Path filterWeights = new EncoderFiles(description, options.weights()).filterPlace();
    tumourFilter =
        description
            .tumourFilter()
            .map(filter -> open(filter, options.withWeights(filterWeights)))
            .orElse(null);
  }

  /** Starts LibTorch in the background if this encoder needs it, so that other work hides that. */
  public static void prepare(EncoderDescription description) {
    if (description.architecture().runsOnLibTorch()) {
      Torch.startInBackground();
    }
  }

  /** Finds or downloads the weights and checks their names and shapes, but loads nothing yet. */
  public static Encoder open(EncoderDescription description, EncoderOptions options) {
    Architecture architecture = description.architecture();
    Device device = deviceFor(description, options);
    Path weights =
        description.needsWeights()
            ? new EncoderFiles(description, options.weights()).weights()
            : Path.of("");
    architecture.check(weights);
    return new Encoder(
        description,
        options,
        device,
        weights,
        on -> architecture.load(weights, on, options.precision()));
  }

  /** Takes the caller's tensors, such as a fine-tuned backbone, for a ViT or a ResNet. */
  public static Encoder open(
      EncoderDescription description, EncoderOptions options, Weights weights) {
    if (!(description.architecture() instanceof Network network)) {
      throw new InputException(description.name() + " does not take named tensors");
    }
    network.check(weights);
    return new Encoder(
        description,
        options,
        deviceFor(description, options),
        weights.file(),
        on -> network.load(weights, on, options.precision()));
  }

  static String labelOf(Path weights) {
    return PublishedModel.weightsLabel(EncoderFiles.checksumOf(weights));
  }

  private static Device deviceFor(EncoderDescription description, EncoderOptions options) {
    if (description.architecture().runsOnLibTorch()) {
      return Devices.parse(options.device());
    }
    if (options.precision() != Precision.FP32) {
      throw new InputException(description.name() + " cannot run as " + options.precision());
    }
    return options.device().equals("auto") ? Device.cpu() : Devices.parse(options.device());
  }

  public EncoderDescription description() {
    return description;
  }

  /** The weights' checksum, preprocessing, pooling and any reduced precision, in a line. */
  public String recipe() {
    Precision precision = options.precision();
    return weights.label()
        + description.input().recipe()
        + "; "
        + description.architecture().recipe()
        + (precision == Precision.FP32 ? "" : "; " + precision)
        + (tumourFilter == null ? "" : "; in tumour by " + tumourFilter.recipe());
  }

  /**
   * The space of the features of such tiles, chosen and coloured plainly. This does not load the
   * network.
   */
  public FeatureSpace space(TileGeometry tiles) {
    return space(tiles, TileRecipe.PLAIN);
  }

  /** The space of the features that {@link #embed} gives. This does not load the network. */
  public FeatureSpace space(TileList tiles, StainMethod stain) {
    return space(tiles.geometry(), tiles.recipe().with(TileRecipe.STAIN, stain.toString()));
  }

  private FeatureSpace space(TileGeometry tiles, TileRecipe tiling) {
    return new FeatureSpace(
        description.name(),
        recipe(),
        tiles.spacing(),
        tiles.size(),
        description.dimension(),
        tiling);
  }

  /** One vector for each image, of whatever size. */
  public float[][] encode(List<RgbImage> tiles) {
    List<float[]> features = new ArrayList<>();
    encode(tiles.iterator(), tile -> tile, (tile, vector) -> features.add(vector));
    return features.toArray(float[][]::new);
  }

  /**
   * Streams any number of items through the network.
   *
   * @param imageOf called on other threads, so it may decode
   * @param sink called on this thread, in the items' order
   */
  public <T> void encode(
      Iterator<T> items, Function<T, RgbImage> imageOf, BiConsumer<T, float[]> sink) {
    run(items, imageOf.andThen(description.input()::apply), sink);
  }

  /**
   * Writes the features of a slide's tiles, with the encoder's usual stain: the whole file or
   * nothing.
   */
  public Embedded embed(Slide slide, TileList tiles, Path output) {
    return embed(slide, tiles, description.stain(), output);
  }

  /** The same, after normalising the stain, which is estimated once from a sample of the tiles. */
  public Embedded embed(Slide slide, TileList tiles, StainMethod stain, Path output) {
    if (tiles.count() == 0) {
      throw new InputException(slide.path(), "has no tiles to embed");
    }
    // Loading first hides the wait for the weights' checksum.
    runner();
    List<String> warnings = new ArrayList<>();
    weights.warning().ifPresent(warnings::add);
    UnaryOperator<RgbImage> colours = SlideStain.estimate(stain, slide, tiles, options.threads());
    TileList kept =
        tumourFilter == null
            ? tiles
            : TumourFilter.apply(tumourFilter, slide, tiles, warnings::add);
    try (FeatureWriter writer =
        new FeatureWriter(
            output, space(tiles, stain), tiles.geometry().extent(), provenance(slide, tiles))) {
      Embedded embedded =
          encode(
              slide,
              kept,
              colours,
              (tile, features) -> writer.add(tile.x(), tile.y(), features, 0));
      writer.commit();
      embedded.warning.ifPresent(warnings::add);
      return new Embedded(
          embedded.tiles, warnings.stream().reduce((one, other) -> one + "; " + other));
    }
  }

  Embedded encode(
      Slide slide,
      TileList tiles,
      UnaryOperator<RgbImage> colours,
      BiConsumer<Tile<RgbImage>, float[]> sink) {
    try (TileStream<RgbImage> stream =
        TileStream.of(
            slide, tiles, options.threads(), colours.andThen(description.input()::apply))) {
      Progress progress = new Progress("Embedding", tiles.count(), "tiles");
      run(stream, Tile::value, sink.andThen((tile, features) -> progress.advance(1)));
      return new Embedded(tiles.count() - stream.corruptCount(), stream.warning());
    }
  }

  private static Map<String, String> provenance(Slide slide, TileList tiles) {
    Map<String, String> provenance = new HashMap<>();
    provenance.put("slide", String.valueOf(slide.path().getFileName()));
    provenance.put(FeatureFile.MPP_KEY, Double.toString(tiles.geometry().mpp()));
    if (!slide.details().scanner().isEmpty()) {
      provenance.put(FeatureFile.SCANNER_KEY, slide.details().scanner());
    }
    return provenance;
  }

  private <T> void run(
      Iterator<T> items, Function<T, RgbImage> inputOf, BiConsumer<T, float[]> sink) {
    runner().run(items, inputOf, (item, features) -> sink.accept(item, checked(features)));
  }

  private float[] checked(float @Nullable [] features) {
    if (features == null || features.length != description.dimension()) {
      throw new InputException(
          description.name()
              + " gave "
              + (features == null ? 0 : features.length)
              + " features for a tile, but its description says "
              + description.dimension());
    }
    for (float value : features) {
      if (!Float.isFinite(value)) {
        throw new InputException(
            description.name()
                + " gave a feature that is not a finite number; "
                + (options.precision() == Precision.FP32
                    ? "are its weights damaged?"
                    : "try --precision fp32"));
      }
    }
    return features;
  }

  private synchronized ModelFeeder runner() {
    if (closed) {
      throw new IllegalStateException("the encoder is closed");
    }
    if (runner == null) {
      boolean libTorch = description.architecture().runsOnLibTorch();
      Runnable threadSetUp = libTorch ? () -> Torch.useThreads(1) : () -> {};
      threadSetUp.run();
      TileModel model = load();
      runner =
          libTorch && device.isGpu()
              ? new ModelFeeder(model, 1, options.batchSize(), threadSetUp)
              : new ModelFeeder(model, options.threads(), 1, threadSetUp);
    }
    return runner;
  }

  private TileModel load() {
    try {
      return loader.apply(device);
    } catch (RuntimeException problem) {
      if (Torch.isOutOfMemory(problem)) {
        throw new InputException(
            description.name() + " does not fit in the memory of " + Devices.nameOf(device),
            problem);
      }
      throw problem;
    }
  }

  /** Frees the network. No other thread may still be using it. */
  @Override
  public synchronized void close() {
    if (runner != null && !closed) {
      runner.close();
    }
    if (tumourFilter != null) {
      tumourFilter.close();
    }
    closed = true;
  }
}
