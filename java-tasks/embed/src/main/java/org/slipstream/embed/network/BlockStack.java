package org.slipstream.embed.network;

import ai.djl.ndarray.NDArray;
import java.util.ArrayList;
import java.util.List;
import org.slipstream.torch.ScriptValue;

/** Transformer blocks and the norm after them, for images and for text. */
final class BlockStack {
  private static final int NORM_INSIDE_MLP = 3;

  /** Each list holds weights and biases in turn. */
  private record Block(
      List<Parameter> norms,
      List<Parameter> queryKeyValue,
      List<Parameter> out,
      List<Parameter> up,
      List<Parameter> down,
      List<Parameter> scales) {}

  /** Blocks on a device. */
  interface Loaded {
    /**
     * Turns [sequence, token, width] into the same.
     *
     * @param mask empty, or one matrix that is added to the attention scores
     */
    NDArray apply(NDArray tokens, List<NDArray> mask);
  }

  private final TransformerShape shape;
  private final List<Block> blocks = new ArrayList<>();
  private final List<Parameter> lastNorm;

  BlockStack(Layout layout, TransformerShape shape, BlockNames names, String lastNormStem) {
    this.shape = shape;
    for (int index = 0; index < shape.depth(); index++) {
      blocks.add(block(layout, names, names.block() + index + "."));
    }
    lastNorm = layout.norm(lastNormStem, shape.width());
  }

  private Block block(Layout layout, BlockNames names, String stem) {
    int width = shape.width();
    List<Parameter> norms = new ArrayList<>();
    for (int i = 0; i < names.norms().size(); i++) {
      norms.addAll(
          layout.norm(stem + names.norms().get(i), i == NORM_INSIDE_MLP ? shape.hidden() : width));
    }
    List<Parameter> queryKeyValue = new ArrayList<>();
    for (String part : names.queryKeyValue()) {
      queryKeyValue.addAll(
          layout.linear(stem + part, 3 * width / names.queryKeyValue().size(), width));
    }
    int gates = shape.mlp() == TransformerShape.Mlp.SWIGLU ? 2 : 1;
    List<String> scales = shape.layerScale() ? names.scales() : List.of();
    return new Block(
        norms,
        queryKeyValue,
        layout.linear(stem + names.out(), width, width),
        layout.linear(stem + names.up(), gates * shape.hidden(), width),
        layout.linear(stem + names.down(), width, shape.hidden()),
        scales.stream().map(name -> layout.tensor(stem + name, width)).toList());
  }

  /**
   * Loads the blocks for sequences of about this length.
   *
   * @param firstOnly whether only the first token is wanted, which spares most of the last block
   */
  Loaded load(Kernels kernels, int length, boolean firstOnly) {
    int cutAt = firstOnly ? blocks.size() - 1 : -1;
    List<ScriptValue> packed = new ArrayList<>();
    for (Block block : blocks) {
      packed.add(
          kernels.pack(
              "pack_block",
              block.norms,
              block.queryKeyValue,
              block.out,
              block.up,
              block.down,
              block.scales,
              length,
              packed.size() == cutAt ? 1 : length));
    }
    ScriptValue norm = kernels.pack("keep", lastNorm);
    String mlp = Settings.word(shape.mlp());
    return (tokens, mask) -> {
      NDArray x = tokens;
      for (int i = 0; i < packed.size(); i++) {
        boolean cut = i == cutAt;
        x = kernels.step("block", x, packed.get(i), shape.heads(), shape.epsilon(), mlp, mask, cut);
      }
      return kernels.step("norm", x, norm, 0, shape.epsilon());
    };
  }
}
