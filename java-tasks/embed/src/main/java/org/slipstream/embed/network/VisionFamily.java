package org.slipstream.embed.network;

/** The families of vision transformer checkpoints, by the code that wrote them. */
enum VisionFamily {
  TIMM,
  TRANSFORMERS_VIT,
  DINOV2,
  CLIP,
  CONCH,
  BEIT3;

  /**
   * One family's tensor names.
   *
   * @param unused a pattern for the tensors that its files hold besides
   */
  record Names(
      String patches,
      String classToken,
      String registers,
      String positions,
      BlockNames blocks,
      String lastNorm,
      String unused) {}

  Names names(TransformerShape shape) {
    return switch (this) {
      case TIMM -> timm("", "head\\..*|mask_token");
      case CONCH -> timm("visual.trunk.", "(?!visual\\.trunk\\.).*");
      case TRANSFORMERS_VIT -> transformers(BlockNames.transformersVit());
      case DINOV2 -> transformers(BlockNames.dinov2(shape.mlp() == TransformerShape.Mlp.SWIGLU));
      case CLIP ->
          new Names(
              "vision_model.embeddings.patch_embedding.",
              "vision_model.embeddings.class_embedding",
              "vision_model.embeddings.register_tokens",
              "vision_model.embeddings.position_embedding.weight",
              BlockNames.clip("vision_model."),
              "vision_model.post_layernorm.",
              "(?!vision_model\\.).*|.*\\.position_ids");
      case BEIT3 ->
          new Names(
              "beit3.vision_embed.proj.",
              "beit3.vision_embed.cls_token",
              "beit3.vision_embed.register_tokens",
              "beit3.encoder.embed_positions.A.weight",
              BlockNames.beit3("A."),
              "beit3.encoder.layer_norm.A.",
              "(?!.*\\.A\\.).*");
    };
  }

  private static Names timm(String root, String unused) {
    return new Names(
        root + "patch_embed.proj.",
        root + "cls_token",
        root + "reg_token",
        root + "pos_embed",
        BlockNames.timm(root),
        root + "norm.",
        unused);
  }

  private static Names transformers(BlockNames blocks) {
    return new Names(
        "embeddings.patch_embeddings.projection.",
        "embeddings.cls_token",
        "embeddings.register_tokens",
        "embeddings.position_embeddings",
        blocks,
        "layernorm.",
        "pooler\\..*|embeddings\\.mask_token");
  }
}
