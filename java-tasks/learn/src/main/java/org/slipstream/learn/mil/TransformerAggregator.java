package org.slipstream.learn.mil;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.nn.Activation;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.learn.bags.Instances;
import org.slipstream.learn.nn.Dense;
import org.slipstream.learn.nn.LayerNorm;
import org.slipstream.learn.nn.Parameter;
import org.slipstream.learn.nn.ParameterLayout;
import org.slipstream.learn.nn.Pass;
import org.slipstream.learn.nn.Pooling;

/**
 * The aggregator of Wagner et al. (2023) and STAMP: tiles and a class token pass two pre-norm
 * transformer layers, and the token gives the outputs. The published model starts with a ReLU and
 * ends with a second normalisation.
 */
final class TransformerAggregator implements Aggregator {
  private static final int HEADS = Architecture.TRANSFORMER_HEADS;
  private static final int LONE_TILES_AT_ONCE = 64;

  private final double dropout;
  private final Dense input;
  private final Parameter classToken;
  private final Layer first;
  private final Layer last;
  private final LayerNorm norm;
  private final @Nullable LayerNorm secondNorm;
  private final Head head;

  TransformerAggregator(Architecture shape, ParameterLayout layout, int features, int outputs) {
    dropout = shape.dropout();
    input = new Dense(layout, features, shape.width());
    classToken = layout.normal(1, 1, shape.width());
    first = new Layer(layout, shape.width());
    last = new Layer(layout, shape.width());
    norm = new LayerNorm(layout, shape.width());
    secondNorm =
        shape.encoder() == Architecture.Encoder.WAGNER
            ? new LayerNorm(layout, shape.width())
            : null;
    head = new Head(shape, layout, shape.width(), outputs);
  }

  @Override
  public Result apply(Pass pass, NDArray tiles, Pooling pooling, List<? extends Instances> bags) {
    int count = pooling.bags();
    NDArray encoded =
        pass.dropout(
            secondNorm == null
                ? Activation.gelu(input.apply(pass, tiles))
                : input.relu(pass, tiles),
            dropout);
    // The bags' class tokens come first, then all tiles.
    NDArray tokens = pass.get(classToken).repeat(0, count).concat(encoded);
    NDArray membership = pass.manager().eye(count).concat(pooling.membership(), 1);
    tokens = first.updateAll(pass, tokens, membership);
    NDList ending = last.updateClassTokens(pass, tokens, membership);
    NDArray weights = pass.call("columns", ending.get(1), count, pooling.instances()).add(1e-30f);
    NDArray pooled = norm.apply(pass, ending.get(0));
    return new Result(
        head.apply(pass, secondNorm == null ? pooled : secondNorm.apply(pass, pooled)),
        weights.div(weights.sum(new int[] {1}, true)),
        () -> eachAlone(pass, tiles),
        null);
  }

  private NDArray eachAlone(Pass pass, NDArray tiles) {
    NDList outputs = new NDList();
    for (long start = 0; start < tiles.size(0); start += LONE_TILES_AT_ONCE) {
      int[] sizes = new int[(int) Math.min(LONE_TILES_AT_ONCE, tiles.size(0) - start)];
      Arrays.fill(sizes, 1);
      NDArray some = pass.call("rows", tiles, start, sizes.length);
      outputs.add(apply(pass, some, new Pooling(pass, sizes), List.of()).outputs());
    }
    return NDArrays.concat(outputs);
  }

  private final class Layer {
    private final LayerNorm attentionNorm;
    private final Dense query;
    private final Dense key;
    private final Dense value;
    private final Dense mix;
    private final LayerNorm feedNorm;
    private final Dense feedIn;
    private final Dense feedOut;

    Layer(ParameterLayout layout, int width) {
      attentionNorm = new LayerNorm(layout, width);
      query = new Dense(layout, width, width);
      key = new Dense(layout, width, width);
      value = new Dense(layout, width, width);
      mix = new Dense(layout, width, width);
      feedNorm = new LayerNorm(layout, width);
      feedIn = new Dense(layout, width, width);
      feedOut = new Dense(layout, width, width);
    }

    NDArray updateAll(Pass pass, NDArray tokens, NDArray membership) {
      NDArray normed = attentionNorm.apply(pass, tokens);
      return finish(
          pass, tokens, attend(pass, "self_attention", normed, normed, membership).head());
    }

    /** Nothing reads the last layer's tiles, so they are not computed. Adds the weights. */
    NDList updateClassTokens(Pass pass, NDArray tokens, NDArray membership) {
      long count = membership.size(0);
      NDArray normed = attentionNorm.apply(pass, tokens);
      NDList attended =
          attend(pass, "bag_attention", pass.call("rows", normed, 0, count), normed, membership);
      NDArray classTokens = pass.call("rows", tokens, 0, count);
      return new NDList(finish(pass, classTokens, attended.head()), attended.get(1));
    }

    private NDList attend(
        Pass pass, String function, NDArray asking, NDArray tokens, NDArray membership) {
      return pass.callForList(
          function,
          query.apply(pass, asking),
          key.apply(pass, tokens),
          value.apply(pass, tokens),
          membership,
          HEADS);
    }

    private NDArray finish(Pass pass, NDArray tokens, NDArray attended) {
      NDArray x = tokens.add(mix.apply(pass, attended));
      NDArray hidden = Activation.gelu(feedIn.apply(pass, feedNorm.apply(pass, x)));
      return x.add(pass.dropout(feedOut.apply(pass, pass.dropout(hidden, dropout)), dropout));
    }
  }
}
