package org.slipstream.embed.network;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.slipstream.embed.Precision;
import org.slipstream.embed.TileModel;
import org.slipstream.torch.ScriptValue;
import org.slipstream.torch.weights.Weights;

/** Every vision transformer: patch embedding, blocks, pooling. */
final class VisionTransformer extends Network {
  /** How the last tokens become one vector. */
  enum Pooling {
    CLS,
    /** Of the patch tokens. */
    MEAN,
    CLS_AND_MEAN,
    /** The class token, then the mean class token of the quarters of the image enlarged twice. */
    TWO_SCALES,
    /** CLIP's class token after its projection. */
    PROJECTION,
    /** CONCH's contrastive pooler. */
    ATTENTION,
    /** No pooling: every token in turn, for heads that pool for themselves. */
    TOKENS
  }

  private final Preprocessing input;
  private final TransformerShape shape;
  private final Layout layout;
  private final PatchEmbedding embedding;
  private final BlockStack blocks;
  private final Pooling pooling;
  private final int dimension;
  private final int poolHeads;
  private final List<Parameter> poolParameters;

  VisionTransformer(Settings settings, Preprocessing input) {
    this.input = input;
    VisionFamily family = settings.choice("family", VisionFamily.class);
    shape = TransformerShape.read(settings);
    VisionFamily.Names names = family.names(shape);
    if (shape.layerScale() && names.blocks().scales().isEmpty()) {
      throw settings.refusal(
          "layer_scale", "does not exist in the family " + Settings.word(family));
    }
    layout = new Layout(settings, names.unused());
    embedding = new PatchEmbedding(settings, layout, family, shape, input.size());
    blocks = new BlockStack(layout, shape, names.blocks(), names.lastNorm());
    pooling = settings.choice("pooling", Pooling.CLS);
    int pooledWidth = settings.integer("pooled_width", 1, TransformerShape.WIDEST, 512);
    poolHeads = settings.integer("pool_heads", 1, pooledWidth, 1);
    if (pooledWidth % poolHeads != 0) {
      throw settings.refusal("pool_heads", "must divide the pooled width, " + pooledWidth);
    }
    long features =
        switch (pooling) {
          case CLS, MEAN -> shape.width();
          case CLS_AND_MEAN, TWO_SCALES -> 2L * shape.width();
          case PROJECTION, ATTENTION -> pooledWidth;
          case TOKENS -> (long) embedding.tokens() * shape.width();
        };
    if (features > MOST_FEATURES) {
      throw settings.refusal("pooling", "gives over " + MOST_FEATURES + " features per tile");
    }
    dimension = (int) features;
    poolParameters =
        switch (pooling) {
          case PROJECTION ->
              List.of(layout.tensor("visual_projection.weight", dimension, shape.width()));
          case ATTENTION -> attentionPool();
          default -> List.of();
        };
  }

  /** In the order in which {@code attention_pool} takes them. */
  private List<Parameter> attentionPool() {
    String pool = "visual.attn_pool_contrast.";
    List<Parameter> parameters = new ArrayList<>();
    parameters.addAll(layout.norm(pool + "ln_q.", dimension));
    parameters.addAll(layout.norm(pool + "ln_k.", shape.width()));
    parameters.addAll(layout.norm("visual.ln_contrast.", dimension));
    parameters.addAll(layout.linear(pool + "attn.out_proj.", dimension, dimension));
    parameters.add(layout.tensor(pool + "query", 1, dimension));
    parameters.add(layout.tensor(pool + "attn.in_proj_bias", 3L * dimension));
    parameters.add(layout.tensor(pool + "attn.q_proj_weight", dimension, dimension));
    parameters.add(layout.tensor(pool + "attn.k_proj_weight", dimension, shape.width()));
    parameters.add(layout.tensor(pool + "attn.v_proj_weight", dimension, shape.width()));
    return parameters;
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public String recipe() {
    String heads = pooling == Pooling.ATTENTION ? " with " + poolHeads + " heads" : "";
    return "vit, " + shape.recipe() + layout.recipe() + ", " + Settings.word(pooling) + heads;
  }

  @Override
  Layout layout() {
    return layout;
  }

  @Override
  public TileModel load(Weights weights, Device device, Precision precision) {
    return Kernels.forTiles(List.of("transformer"), layout.match(weights), device, precision)
        .build(kernels -> kernels.model(input, network(kernels)));
  }

  private UnaryOperator<NDArray> network(Kernels kernels) {
    UnaryOperator<NDArray> patches = embedding.load(kernels);
    boolean classOnly =
        List.of(Pooling.CLS, Pooling.PROJECTION, Pooling.TWO_SCALES).contains(pooling);
    BlockStack.Loaded stack = blocks.load(kernels, embedding.tokens(), classOnly);
    ScriptValue pool = kernels.pack("keep", poolParameters);
    UnaryOperator<NDArray> tokens = images -> stack.apply(patches.apply(images), List.of());
    int leading = embedding.tokensBeforePatches();
    return switch (pooling) {
      case CLS, TOKENS -> tokens;
      case MEAN -> images -> kernels.step("patch_mean", tokens.apply(images), leading);
      case CLS_AND_MEAN -> images -> kernels.step("class_and_mean", tokens.apply(images), leading);
      case PROJECTION -> images -> kernels.step("project", tokens.apply(images), pool);
      case ATTENTION ->
          images -> kernels.step("attention_pool", tokens.apply(images), pool, poolHeads);
      case TWO_SCALES ->
          images -> kernels.step("join_scales", tokens.apply(kernels.step("add_quarters", images)));
    };
  }
}
