package org.slipstream.embed.network;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.slipstream.torch.ScriptValue;
import org.slipstream.torch.weights.WeightFiles;
import org.slipstream.torch.weights.Weights;

/** The text half of a vision-language encoder, and the step from tile features into its space. */
public final class TextTower {
  private static final long CONCH_PADDING = 0;

  /** The families of text tower. */
  enum Family {
    CLIP,
    CONCH,
    BEIT3
  }

  private final Family family;
  private final TransformerShape shape;
  private final int length;
  private final int vocabulary;
  private final int dimension;
  private final Layout layout;
  private final BlockStack blocks;
  private final List<Parameter> tables;
  private final Parameter textProjection;
  private final List<Parameter> tileProjection;
  private final Parameter logitScale;

  public TextTower(Settings settings) {
    family = settings.choice("family", Family.class);
    shape = TransformerShape.read(settings);
    length = settings.integer("length", 3, 1024);
    vocabulary = settings.integer("vocabulary", 3, 1 << 20);
    dimension = settings.integer("features", 1, TransformerShape.WIDEST);
    int width = shape.width();
    switch (family) {
      case CLIP -> {
        layout = new Layout(settings, "(?!text_model\\.).*|.*\\.position_ids");
        String stem = "text_model.embeddings.";
        tables =
            List.of(
                layout.tensor(stem + "token_embedding.weight", vocabulary, width),
                layout.tensor(stem + "position_embedding.weight", length, width));
        blocks =
            new BlockStack(
                layout, shape, BlockNames.clip("text_model."), "text_model.final_layer_norm.");
        textProjection = layout.tensor("text_projection.weight", dimension, width);
        tileProjection = List.of();
      }
      case CONCH -> {
        layout = new Layout(settings, "(?!text\\.).*");
        tables =
            List.of(
                layout.tensor("text.token_embedding.weight", vocabulary, width),
                layout.tensor("text.positional_embedding", length + 1L, width),
                layout.tensor("text.cls_emb", width));
        blocks = new BlockStack(layout, shape, BlockNames.conchText(), "text.ln_final.");
        textProjection = layout.tensor("text.text_projection", width, dimension);
        tileProjection = List.of(layout.tensor("visual.proj_contrast", dimension, dimension));
      }
      default -> {
        layout = new Layout(settings, "(?!.*\\.B\\.).*");
        int positions = settings.integer("positions", length + 2, 1 << 16);
        tables =
            List.of(
                layout.tensor("beit3.text_embed.weight", vocabulary, width),
                layout.tensor("beit3.encoder.embed_positions.B.weight", positions, width));
        blocks =
            new BlockStack(layout, shape, BlockNames.beit3("B."), "beit3.encoder.layer_norm.B.");
        textProjection = layout.tensor("language_head.weight", dimension, width);
        tileProjection = List.of(layout.tensor("vision_head.weight", dimension, dimension));
      }
    }
    logitScale = layout.tensor("logit_scale");
  }

  /** The most tokens in a prompt, with its start and end. */
  public int length() {
    return length;
  }

  public int vocabulary() {
    return vocabulary;
  }

  public int dimension() {
    return dimension;
  }

  public void check(Weights weights) {
    layout.match(weights);
  }

  public Loaded load(Path file, Device device) {
    Weights weights = layout.match(WeightFiles.open(file));
    return Kernels.forText(weights, device).build(kernels -> new Loaded(weights, kernels));
  }

  /** The tower on a device. Thread-safe. */
  public final class Loaded implements AutoCloseable {
    private final Kernels kernels;
    private final BlockStack.Loaded stack;
    private final ScriptValue embeddings;
    private final ScriptValue fromText;
    private final ScriptValue fromTiles;
    private final double scale;

    private Loaded(Weights weights, Kernels kernels) {
      this.kernels = kernels;
      stack = blocks.load(kernels, length, family == Family.BEIT3);
      embeddings = kernels.pack("keep", tables);
      // CONCH multiplies from the right; the others store linear layers.
      String keep = family == Family.CONCH ? "keep_transposed" : "keep";
      fromText = kernels.pack(keep, List.of(textProjection));
      fromTiles = kernels.pack(keep, tileProjection);
      scale = Math.exp(weights.floats(logitScale.name())[0]);
    }

    /** What cosines are multiplied by to give logits. */
    public double scale() {
      return scale;
    }

    /** The unit vector of a prompt, given as its tokens from start to end, without padding. */
    public float[] embed(long[] tokens) {
      try (NDManager manager = kernels.newManager()) {
        long[] ids = family == Family.CONCH ? Arrays.copyOf(tokens, length) : tokens;
        boolean twoWay = family == Family.BEIT3;
        int firstPosition = twoWay ? PatchEmbedding.BEIT3_FIRST_POSITION : 0;
        NDArray x = kernels.step("embed_tokens", manager.create(ids), embeddings, firstPosition);
        x = stack.apply(x, twoWay ? List.of() : List.of(causalMask(manager, ids)));
        return kernels.step("unit_projection", x.get(":, -1"), fromText).toFloatArray();
      }
    }

    /** Unit vectors in the text's space for rows of tile features. */
    public float[] project(float[] features, int width) {
      try (NDManager manager = kernels.newManager()) {
        NDArray rows = manager.create(features, new Shape(features.length / width, width));
        // Two-scale features start with the single-scale ones, which are what text is matched to.
        return kernels
            .step("unit_projection", rows.get(":, :{}", dimension), fromTiles)
            .toFloatArray();
      }
    }

    private NDArray causalMask(NDManager manager, long[] ids) {
      int side = family == Family.CONCH ? ids.length + 1 : ids.length;
      float[] mask = new float[side * side];
      for (int row = 0; row < side; row++) {
        Arrays.fill(mask, row * side + row + 1, (row + 1) * side, Float.NEGATIVE_INFINITY);
      }
      // CONCH's appended token skips each position whose predecessor is padding, as it was trained.
      for (int column = 1; family == Family.CONCH && column < side; column++) {
        if (ids[column - 1] == CONCH_PADDING) {
          mask[(side - 1) * side + column] = Float.NEGATIVE_INFINITY;
        }
      }
      return manager.create(mask, new Shape(side, side));
    }

    @Override
    public void close() {
      kernels.close();
    }
  }
}
