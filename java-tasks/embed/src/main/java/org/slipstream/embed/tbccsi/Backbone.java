package org.slipstream.embed.tbccsi;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slipstream.embed.encoder.Encoder;
import org.slipstream.embed.encoder.EncoderCatalog;
import org.slipstream.embed.encoder.EncoderDescription;
import org.slipstream.embed.encoder.EncoderFiles;
import org.slipstream.embed.encoder.EncoderOptions;
import org.slipstream.torch.weights.StoredTensor;
import org.slipstream.torch.weights.WeightFiles;
import org.slipstream.torch.weights.Weights;

/**
 * The network under a head: Virchow2, or a ResNet-50. timm lets a configuration resize the former.
 *
 * @param width of a token, or of the ResNet's features
 * @param mlpRatio the feed-forward layer's first output, over the width
 */
record Backbone(boolean isResNet, int width, int depth, int heads, double mlpRatio) {
  static final Backbone VIRCHOW2 = new Backbone(false, 1280, 32, 16, 5.3375);
  static final Backbone RESNET50 = new Backbone(true, 2048, 0, 0, 0);

  private static final String VIRCHOW2_TOKENS =
      """
      {"name": "virchow2", "base": "virchow2",
       "network": {"pooling": "tokens", "width": %d, "depth": %d, "heads": %d, "hidden": %d}}
      """;

  /** All four stages, with the crop that timm's settings for these weights ask for. */
  private static final String WHOLE_RESNET50 =
      """
      {"name": "resnet50", "base": "resnet50",
       "input": {"resize_to": 235, "filter": "bicubic"}, "network": {"stages": [3, 4, 6, 3]}}
      """;

  /** Opens the published weights, with any that a checkpoint has fine-tuned in their place. */
  Encoder open(EncoderOptions options, @Nullable Weights tuned) {
    EncoderDescription description =
        EncoderCatalog.parse(
            "the backbone",
            isResNet
                ? WHOLE_RESNET50
                : String.format(
                    Locale.ROOT,
                    VIRCHOW2_TOKENS,
                    width,
                    depth,
                    heads,
                    (int) (width * mlpRatio) / 2));
    if (tuned == null || tuned.names().isEmpty()) {
      return Encoder.open(description, options);
    }
    // A checkpoint that has the first layer was saved whole, so nothing need be downloaded.
    if (tuned.has(isResNet ? "conv1.weight" : "patch_embed.proj.weight")) {
      return Encoder.open(description, options, tuned);
    }
    Map<String, StoredTensor> merged = new LinkedHashMap<>();
    Weights published =
        WeightFiles.open(new EncoderFiles(description, options.weights()).weights());
    for (Weights weights : List.of(published, tuned)) {
      weights.names().forEach(name -> merged.put(name, weights.get(name)));
    }
    return Encoder.open(description, options, new Weights(tuned.file(), merged, Map.of()));
  }

  /** One view's output as a batch of one. */
  NDArray toTensor(float[] output, NDManager manager) {
    return manager.create(
        output, isResNet ? new Shape(1, width) : new Shape(1, output.length / width, width));
  }
}
