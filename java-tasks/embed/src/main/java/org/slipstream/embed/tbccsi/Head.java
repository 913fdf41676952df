package org.slipstream.embed.tbccsi;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.slipstream.torch.weights.Weights;

/**
 * The layers that follow a backbone.
 *
 * @param pooling turns the backbone's output into one row of features per tile
 * @param logits turns the features into all of the model's outputs, before any activation
 * @param latents turn the features into the named latents
 */
record Head(Layer pooling, Layer logits, Map<String, Layer> latents) {

  private static final String FEATURES = "backbone";

  /** Virchow2's class token and four registers come before the patches. */
  private static final int FIRST_PATCH = 5;

  /**
   * Builds a head for each of the checkpoint's domains, or the only one.
   *
   * @param width that of the backbone's tokens, or of a ResNet's features
   */
  static List<Head> load(HeadType type, Weights weights, int width, NDManager manager) {
    LayerLoader layers = new LayerLoader(weights, manager);
    long domains =
        switch (type) {
          case DAFT_MACROPHAGE -> layers.lengthOf("domain_bns");
          case MAC_DOMAIN_SPECIFIC -> layers.lengthOf("domain_fc1");
          case MAC_FILM -> Math.max(1, layers.rowsOf("film1.gamma"));
          default -> 1;
        };
    List<Head> heads =
        LongStream.range(0, domains)
            .mapToObj(domain -> load(type, layers, width, (int) domain))
            .toList();
    layers.requireAllUsed(type);
    return heads;
  }

  /** A backbone without a head, which gives its class token alone. */
  static Head none(int width) {
    return onClassToken(Layer.input(width), width);
  }

  private static Head load(HeadType type, LayerLoader layers, int width, int domain) {
    Layer input = Layer.input(width);
    return switch (type) {
      case VIRCHOW2_MULTIHEAD_V2 -> multiHead(layers, width, false);
      case VIRCHOW2_MULTIHEAD_V3 -> multiHead(layers, width, true);
      case DAFT_MACROPHAGE -> daft(layers, width, domain);
      case MAC_LINEAR -> onClassToken(layers.linear(input, "head"), width);
      case MAC_MLP -> onClassToken(perceptron(layers, input), width);
      case MAC_FILM -> onClassToken(film(layers, input, domain), width);
      case MAC_DOMAIN_SPECIFIC -> onClassToken(domainSpecific(layers, input, domain), width);
      case MAC_RESNET -> new Head(input, layers.linear(input, "head"), Map.of(FEATURES, input));
    };
  }

  private static Head onClassToken(Layer logits, int width) {
    return new Head(classToken(width), logits, Map.of(Latents.CLASS_TOKEN, Layer.input(width)));
  }

  private static Layer classToken(int width) {
    return new Layer(width, tokens -> tokens.get(":, 0"));
  }

  /** The class token, then the patches' mean under learned attention. */
  private static Layer attentionPooling(LayerLoader layers, int width) {
    Layer hidden = layers.linear(Layer.input(width), "pool.attention.0").tanh();
    Layer attention = layers.linear(hidden, "pool.attention.2");
    Layer pooled =
        new Layer(
            width,
            tokens -> {
              NDArray patches = tokens.get(":, {}:", FIRST_PATCH);
              return patches.mul(attention.apply(patches).softmax(1)).sum(new int[] {1});
            });
    return Layer.joined(classToken(width), pooled);
  }

  private static Map<String, Layer> pooledLatents(int width) {
    Map<String, Layer> latents = new LinkedHashMap<>();
    latents.put(Latents.CLASS_TOKEN, new Layer(width, features -> features.get(":, :{}", width)));
    latents.put(FEATURES, Layer.input(2L * width));
    return latents;
  }

  private static Head multiHead(LayerLoader layers, int width, boolean withBottleneck) {
    Layer input = Layer.input(2L * width);
    Layer structure = layers.linear(input, "head_structure.0").relu();
    Layer wide = layers.linear(input, "immune_shared_latent.0").relu();
    Layer shared = withBottleneck ? layers.linear(wide, "immune_shared_latent.2").relu() : wide;
    Layer tCell = layers.linear(shared, "tcell_specific_latent.0").relu();
    Layer macrophage = layers.linear(shared, "mac_specific_latent.0").relu();
    Map<String, Layer> latents = pooledLatents(width);
    latents.put("structure", structure);
    latents.put("immune_shared", shared);
    latents.put("immune_tcell", tCell);
    latents.put("immune_mac", macrophage);
    Layer logits =
        Layer.joined(
            layers.linear(structure, "head_structure.3"),
            layers.linear(shared, "immune_output_parent"),
            layers.linear(tCell, "immune_output_t_cell"),
            layers.linear(macrophage, "immune_output_mac"));
    return new Head(attentionPooling(layers, width), logits, latents);
  }

  private static Head daft(LayerLoader layers, int width, int domain) {
    Layer layer = layers.linear(Layer.input(2L * width), "fc1");
    layer = layers.batchNorm(layer, "domain_bns." + domain).relu();
    layer = layers.linear(layer, "fc2.2").relu();
    return new Head(
        attentionPooling(layers, width), layers.linear(layer, "fc2.5"), pooledLatents(width));
  }

  private static Layer perceptron(LayerLoader layers, Layer input) {
    Layer layer = layers.batchNorm(layers.linear(input, "net.0"), "net.1").gelu();
    layer = layers.batchNorm(layers.linear(layer, "net.4"), "net.5").gelu();
    return layers.linear(layer, "net.8");
  }

  private static Layer film(LayerLoader layers, Layer input, int domain) {
    Layer layer = input;
    for (int i = 1; i <= 2; i++) {
      layer = layers.batchNorm(layers.linear(layer, "fc" + i), "bn" + i).relu();
      layer = layers.film(layer, "film" + i, domain);
    }
    return layers.linear(layer, "regressor");
  }

  private static Layer domainSpecific(LayerLoader layers, Layer input, int domain) {
    Layer layer = layers.linear(input, "domain_fc1." + domain);
    layer = layers.batchNorm(layer, "domain_bn1.bns." + domain).gelu();
    layer = layers.linear(layer, "domain_fc1b." + domain);
    layer = layers.batchNorm(layer, "domain_bn1b.bns." + domain).gelu();
    layer = layers.batchNorm(layers.linear(layer, "head_fc"), "head_bn.bns." + domain).gelu();
    return layers.linear(layer, "regressor");
  }
}
