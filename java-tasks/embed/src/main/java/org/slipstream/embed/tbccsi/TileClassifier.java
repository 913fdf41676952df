package org.slipstream.embed.tbccsi;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.slipstream.core.InputException;
import org.slipstream.core.Progress;
import org.slipstream.embed.encoder.Encoder;
import org.slipstream.embed.encoder.EncoderOptions;
import org.slipstream.embed.geometry.Points;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.stain.Reinhard;
import org.slipstream.slide.tile.Tile;
import org.slipstream.slide.tile.TileList;
import org.slipstream.slide.tile.TileStream;
import org.slipstream.torch.Torch;
import org.slipstream.torch.weights.StoredTensor;
import org.slipstream.torch.weights.WeightFiles;
import org.slipstream.torch.weights.Weights;

/** One of tbccsi's models, loaded: a backbone, and a head on top of it. */
public final class TileClassifier implements AutoCloseable {
  private static final String BACKBONE_PREFIX = "backbone.";

  private final ModelConfig config;
  private final NDManager manager;
  private final Head head;
  private final Encoder encoder;
  private final int threads;

  /**
   * How to go over a slide.
   *
   * @param augment average over the eight turns and mirror images of each tile
   * @param skipCorrupt leave out tiles that cannot be decoded, instead of failing
   */
  public record Pass(boolean augment, boolean skipCorrupt, Consumer<String> warnings) {}

  /** Takes the values for the tile at an index of its list. */
  interface Sink {
    void accept(int tile, List<float[]> values) throws IOException;
  }

  private record View(int tile, RgbImage pixels) {}

  private TileClassifier(
      ModelConfig config, NDManager manager, Head head, Encoder encoder, int threads) {
    this.config = config;
    this.manager = manager;
    this.head = head;
    this.encoder = encoder;
    this.threads = threads;
  }

  /** Checks the head against its checkpoint first, as the backbone may need a large download. */
  public static TileClassifier open(ModelChoice choice, EncoderOptions options) {
    ModelConfig config = choice.config();
    Torch.useThreads(1);
    NDManager manager = Torch.newManager();
    try {
      int width = config.backbone().width();
      if (choice.isEmpty()) {
        return new TileClassifier(
            config,
            manager,
            Head.none(width),
            config.backbone().open(options, null),
            options.threads());
      }
      Weights all =
          renamed(
              WeightFiles.open(choice.checkpointOf(config)), config.stripPrefix(), name -> true);
      List<Head> heads =
          Head.load(
              config.type(),
              renamed(all, "", name -> !name.startsWith(BACKBONE_PREFIX)),
              width,
              manager);
      Head head = heads.get(choice.domainOf(config, heads.size()));
      if (head.logits().width() != config.outputWidth()) {
        throw new InputException(
            all.file(),
            "has "
                + head.logits().width()
                + " outputs, but the configuration lists "
                + config.outputWidth());
      }
      Encoder encoder = config.backbone().open(options, all.under(BACKBONE_PREFIX));
      return new TileClassifier(config, manager, head, encoder, options.threads());
    } catch (RuntimeException problem) {
      manager.close();
      throw problem;
    }
  }

  private static Weights renamed(Weights weights, String dropped, Predicate<String> kept) {
    Map<String, StoredTensor> tensors = new LinkedHashMap<>();
    weights.names().stream()
        .filter(kept)
        .forEach(
            name ->
                tensors.put(
                    name.startsWith(dropped) ? name.substring(dropped.length()) : name,
                    weights.get(name)));
    return new Weights(weights.file(), tensors, Map.of());
  }

  public String name() {
    return config.name();
  }

  ModelConfig config() {
    return config;
  }

  /** Each group's outputs after its activation. */
  List<Layer> outputs() {
    List<Layer> layers = new ArrayList<>();
    int start = 0;
    for (OutputGroup group : config.groups()) {
      String columns = ":, " + start + ":" + (start + group.width());
      layers.add(head.logits().then(group.width(), logits -> group.activate(logits.get(columns))));
      start += group.width();
    }
    return layers;
  }

  /** The named latents; without names, all but the class token unless that is all there is. */
  Map<String, Layer> latents(List<String> names) {
    Map<String, Layer> chosen = new LinkedHashMap<>(names.isEmpty() ? head.latents() : Map.of());
    if (chosen.size() > 1) {
      chosen.remove(Latents.CLASS_TOKEN);
    }
    for (String name : names) {
      Layer layer = head.latents().get(name);
      if (layer == null) {
        throw new InputException(
            "this model has no latent '"
                + name
                + "', only "
                + String.join(", ", head.latents().keySet()));
      }
      chosen.put(name, layer);
    }
    return chosen;
  }

  /** Passes on what some layers make of each tile, averaged over its views, in the list's order. */
  void run(Slide slide, TileList tiles, Pass pass, List<Layer> layers, Sink sink) {
    Torch.useThreads(1);
    int views = pass.augment ? Dihedral.VIEWS : 1;
    Progress progress = new Progress("Predicting", tiles.count(), "tiles");
    List<List<float[]>> pending = new ArrayList<>();
    UnaryOperator<RgbImage> normalise =
        config.reinhard() ? Reinhard.TBCCSI : UnaryOperator.identity();
    try (TileStream<RgbImage> stream = TileStream.of(slide, tiles, threads, normalise)) {
      encoder.encode(
          viewsOf(stream, views),
          View::pixels,
          (view, output) -> {
            requireSound(stream, pass);
            pending.add(apply(layers, output));
            if (pending.size() == views) {
              deliver(sink, view.tile, pending);
              pending.clear();
              progress.advance(1);
            }
          });
      requireSound(stream, pass);
      stream.warning().ifPresent(pass.warnings);
    }
  }

  private static Iterator<View> viewsOf(Iterator<Tile<RgbImage>> tiles, int views) {
    Deque<View> ready = new ArrayDeque<>();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return !ready.isEmpty() || tiles.hasNext();
      }

      @Override
      public View next() {
        if (ready.isEmpty()) {
          Tile<RgbImage> tile = tiles.next();
          IntStream.range(0, views)
              .forEach(
                  view -> ready.add(new View(tile.index(), Dihedral.view(tile.value(), view))));
        }
        return ready.remove();
      }
    };
  }

  private List<float[]> apply(List<Layer> layers, float[] backboneOutput) {
    try (NDManager scope = manager.newSubManager()) {
      NDArray features = head.pooling().apply(config.backbone().toTensor(backboneOutput, scope));
      return layers.stream().map(layer -> layer.apply(features).toFloatArray()).toList();
    }
  }

  private void deliver(Sink sink, int tile, List<List<float[]>> views) {
    List<float[]> means = new ArrayList<>();
    for (int i = 0; i < views.get(0).size(); i++) {
      int layer = i;
      Points mean = Points.stack(views.stream().map(view -> view.get(layer)).toList()).mean();
      if (!Arrays.stream(mean.toDoubles()).allMatch(Double::isFinite)) {
        throw new InputException(
            name() + " gave a value that is not a finite number; is its checkpoint damaged?");
      }
      means.add(mean.values());
    }
    try {
      sink.accept(tile, means);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  private static void requireSound(TileStream<?> stream, Pass pass) {
    if (!pass.skipCorrupt && stream.corruptCount() > 0) {
      throw new InputException(
          stream.warning().orElseThrow()
              + "; nothing was written. To go on without them, add --skip-corrupt-tiles");
    }
  }

  @Override
  public void close() {
    encoder.close();
    manager.close();
  }
}
