package org.slipstream.embed.encoder;

import ai.djl.Device;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Progress;
import org.slipstream.core.features.FeatureFile;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.core.features.FeatureWriter;
import org.slipstream.embed.Precision;
import org.slipstream.embed.TileModel;
import org.slipstream.embed.network.Architecture;
import org.slipstream.embed.network.Network;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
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
  private static final int CHECKSUM_DIGITS = 16;

  /**
   * What {@link #embed} did.
   *
   * @param warning says how many tiles were corrupt and left out, if any were
   */
  public record Embedded(int tiles, Optional<String> warning) {}

  private final EncoderDescription description;
  private final EncoderOptions options;
  private final Device device;
  private final Function<Device, TileModel> loader;
  private final CompletableFuture<String> weightsLabel;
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
    weightsLabel =
        description.needsWeights()
            ? CompletableFuture.supplyAsync(() -> labelOf(weights) + "; ")
            : CompletableFuture.completedFuture("");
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
    return "weights " + EncoderFiles.checksumOf(weights).substring(0, CHECKSUM_DIGITS);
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
    return awaitWeightsLabel()
        + description.input().recipe()
        + "; "
        + description.architecture().recipe()
        + (precision == Precision.FP32 ? "" : "; " + precision);
  }

  private String awaitWeightsLabel() {
    try {
      return weightsLabel.join();
    } catch (CompletionException failed) {
      throw failed.getCause() instanceof RuntimeException problem ? problem : failed;
    }
  }

  /** The space of the features of such tiles. This does not load the network. */
  public FeatureSpace space(TileGeometry tiles) {
    return new FeatureSpace(
        description.name(), recipe(), tiles.spacing(), tiles.size(), description.dimension());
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

  /** Writes the features of a slide's tiles: the whole file or nothing. */
  public Embedded embed(Slide slide, TileList tiles, Path output) {
    if (tiles.count() == 0) {
      throw new InputException(slide.path(), "has no tiles to embed");
    }
    TileGeometry geometry = tiles.geometry();
    Map<String, String> provenance = new HashMap<>();
    provenance.put("slide", String.valueOf(slide.path().getFileName()));
    provenance.put(FeatureFile.MPP_KEY, Double.toString(geometry.mpp()));
    // Loading first hides the wait for the weights' checksum.
    runner();
    try (TileStream<RgbImage> stream =
            TileStream.of(slide, tiles, options.threads(), description.input()::apply);
        FeatureWriter writer =
            new FeatureWriter(output, space(geometry), geometry.extent(), provenance)) {
      Progress progress = new Progress("Embedding", tiles.count(), "tiles");
      run(
          stream,
          Tile::value,
          (tile, features) -> {
            writer.add(tile.x(), tile.y(), features, 0);
            progress.advance(1);
          });
      writer.commit();
      return new Embedded(tiles.count() - stream.corruptCount(), stream.warning());
    }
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
    closed = true;
  }
}
