package org.slipstream.embed.tbccsi;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.embed.tbccsi.OutputGroup.Activation;

/**
 * What tbccsi's {@code model_config.yaml} says of a model.
 *
 * @param name names the prediction file
 * @param domain the default domain, for a model that has domains
 * @param stripPrefix dropped from the checkpoint's names
 * @param weightsFile the checkpoint that the configuration names or lies beside, if any
 */
record ModelConfig(
    String name,
    HeadType type,
    Backbone backbone,
    @Nullable Integer domain,
    List<OutputGroup> groups,
    boolean reinhard,
    String stripPrefix,
    @Nullable Path weightsFile) {
  private static final String LEGACY_NAME = "virchow";
  private static final String MULTIHEAD_PREFIX = "model.";
  private static final List<OutputGroup> STRUCTURE_AND_IMMUNE =
      List.of(
          OutputGroup.of("structure", Activation.SIGMOID, "prob_", "tumor", "stroma"),
          OutputGroup.of(
              "immune",
              Activation.SIGMOID,
              "prob_",
              "immune",
              "t_cell",
              "macrophage",
              "cd4",
              "cd8",
              "m1",
              "m2"));
  private static final List<OutputGroup> POLARISATION =
      List.of(
          OutputGroup.of(
              "macrophage",
              Activation.SOFTMAX,
              "prob_",
              "neither",
              "m1_only",
              "m2_only",
              "both_m1m2"));
  private static final List<OutputGroup> COUNTS =
      List.of(OutputGroup.of("macrophage_counts", Activation.NONE, "log1p_", "n_m1", "n_m2"));

  /** The settings that tbccsi ships for a model. */
  static ModelConfig builtIn(HeadType type) {
    String name = type.toString();
    return switch (type) {
      case VIRCHOW2_MULTIHEAD_V2, VIRCHOW2_MULTIHEAD_V3 -> multiHead(name, type);
      case DAFT_MACROPHAGE ->
          new ModelConfig(name + "_v1", type, Backbone.VIRCHOW2, 1, POLARISATION, true, "", null);
      case MAC_FILM, MAC_DOMAIN_SPECIFIC ->
          new ModelConfig(name, type, Backbone.VIRCHOW2, 0, COUNTS, true, "", null);
      case MAC_LINEAR, MAC_MLP ->
          new ModelConfig(name, type, Backbone.VIRCHOW2, null, COUNTS, true, "", null);
      case MAC_RESNET ->
          new ModelConfig(name, type, Backbone.RESNET50, null, COUNTS, true, "", null);
    };
  }

  /** What tbccsi assumes of a checkpoint that has no configuration. */
  static ModelConfig legacy() {
    return multiHead(LEGACY_NAME, HeadType.VIRCHOW2_MULTIHEAD_V2);
  }

  boolean isLegacy() {
    return equals(legacy());
  }

  int outputWidth() {
    return groups.stream().mapToInt(OutputGroup::width).sum();
  }

  private static ModelConfig multiHead(String name, HeadType type) {
    return new ModelConfig(
        name, type, Backbone.VIRCHOW2, null, STRUCTURE_AND_IMMUNE, true, MULTIHEAD_PREFIX, null);
  }
}
