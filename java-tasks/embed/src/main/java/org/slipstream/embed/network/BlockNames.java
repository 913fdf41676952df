package org.slipstream.embed.network;

import java.util.List;

/**
 * What one family of checkpoints calls the parts of a transformer block. Each name is the stem
 * before {@code weight} and {@code bias}.
 *
 * @param block the stem of all blocks, before the block's number
 * @param norms before attention and before the MLP; BEiT-3 also has one inside each
 * @param queryKeyValue one stacked layer, or three
 * @param scales the whole names of the two LayerScale vectors, in families that can have them
 */
record BlockNames(
    String block,
    List<String> norms,
    List<String> queryKeyValue,
    String out,
    String up,
    String down,
    List<String> scales) {

  private static final List<String> SEPARATE_LAYERS =
      List.of(
          "attention.attention.query.", "attention.attention.key.", "attention.attention.value.");

  static BlockNames timm(String root) {
    return new BlockNames(
        root + "blocks.",
        List.of("norm1.", "norm2."),
        List.of("attn.qkv."),
        "attn.proj.",
        "mlp.fc1.",
        "mlp.fc2.",
        List.of("ls1.gamma", "ls2.gamma"));
  }

  static BlockNames transformersVit() {
    return new BlockNames(
        "encoder.layer.",
        List.of("layernorm_before.", "layernorm_after."),
        SEPARATE_LAYERS,
        "attention.output.dense.",
        "intermediate.dense.",
        "output.dense.",
        List.of());
  }

  static BlockNames dinov2(boolean swiglu) {
    return new BlockNames(
        "encoder.layer.",
        List.of("norm1.", "norm2."),
        SEPARATE_LAYERS,
        "attention.output.dense.",
        swiglu ? "mlp.weights_in." : "mlp.fc1.",
        swiglu ? "mlp.weights_out." : "mlp.fc2.",
        List.of("layer_scale1.lambda1", "layer_scale2.lambda1"));
  }

  static BlockNames clip(String root) {
    return new BlockNames(
        root + "encoder.layers.",
        List.of("layer_norm1.", "layer_norm2."),
        List.of("self_attn.q_proj.", "self_attn.k_proj.", "self_attn.v_proj."),
        "self_attn.out_proj.",
        "mlp.fc1.",
        "mlp.fc2.",
        List.of());
  }

  static BlockNames conchText() {
    return new BlockNames(
        "text.transformer.resblocks.",
        List.of("ln_1.", "ln_2."),
        List.of("attn.in_proj_"),
        "attn.out_proj.",
        "mlp.c_fc.",
        "mlp.c_proj.",
        List.of());
  }

  /** Branch {@code A.} is for images and {@code B.} for text. */
  static BlockNames beit3(String branch) {
    return new BlockNames(
        "beit3.encoder.layers.",
        List.of(
            "self_attn_layer_norm." + branch,
            "final_layer_norm." + branch,
            "self_attn.inner_attn_ln." + branch,
            "ffn." + branch + "ffn_layernorm."),
        List.of(
            "self_attn.q_proj." + branch,
            "self_attn.k_proj." + branch,
            "self_attn.v_proj." + branch),
        "self_attn.out_proj." + branch,
        "ffn." + branch + "fc1.",
        "ffn." + branch + "fc2.",
        List.of());
  }
}
