package org.slipstream.embed.network;

/**
 * The sizes of a stack of pre-norm transformer blocks.
 *
 * @param hidden the MLP's inner width, after gating
 */
record TransformerShape(
    int width, int depth, int heads, Mlp mlp, int hidden, boolean layerScale, double epsilon) {
  static final int WIDEST = 1 << 15;

  /** The MLP's activation. */
  enum Mlp {
    GELU,
    QUICK_GELU,
    SWIGLU
  }

  static TransformerShape read(Settings settings) {
    int width = settings.integer("width", 1, WIDEST / 4);
    int heads = settings.integer("heads", 1, width);
    if (width % heads != 0) {
      throw settings.refusal("heads", "must divide the width, " + width);
    }
    return new TransformerShape(
        width,
        settings.integer("depth", 1, 200),
        heads,
        settings.choice("mlp", Mlp.GELU),
        settings.integer("hidden", 1, WIDEST, 4 * width),
        settings.flag("layer_scale"),
        settings.number("epsilon", 1e-20, 1e-2, 1e-6));
  }

  String recipe() {
    return heads + " heads, " + Settings.word(mlp) + ", epsilon " + epsilon;
  }
}
