package org.slipstream.learn.mil;

import ai.djl.ndarray.NDArray;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slipstream.learn.bags.Instances;
import org.slipstream.learn.nn.Attention;
import org.slipstream.learn.nn.Parameter;
import org.slipstream.learn.nn.ParameterLayout;
import org.slipstream.learn.nn.Pass;
import org.slipstream.learn.nn.Pooling;

/**
 * Encodes tiles, pools their weighted mean and, as Carmichael et al. (2022) propose, their variance
 * along learned projections, and applies a head.
 */
final class PoolingAggregator implements Aggregator {
  private final Architecture shape;
  private final TileEncoder encoder;
  private final @Nullable Attention attention;
  private final @Nullable Attention varianceAttention;
  private final @Nullable Parameter projections;
  private final Head head;

  PoolingAggregator(Architecture shape, ParameterLayout layout, int features, int outputs) {
    this.shape = shape;
    encoder = TileEncoder.of(shape, layout, features);
    int width = encoder.width();
    int count = shape.varianceProjections();
    attention = attention(shape, layout, width);
    varianceAttention =
        count > 0 && shape.separateAttention() ? attention(shape, layout, width) : null;
    projections = count > 0 ? layout.normal(Math.sqrt(1.0 / width), count, width) : null;
    head = new Head(shape, layout, width + count, outputs);
  }

  private static @Nullable Attention attention(
      Architecture shape, ParameterLayout layout, int width) {
    boolean gated = shape.attention() == Architecture.Weighting.GATED;
    return shape.attention() == Architecture.Weighting.NONE
        ? null
        : new Attention(layout, width, shape.attentionWidth(), gated, shape.dropout());
  }

  @Override
  public Result apply(Pass pass, NDArray tiles, Pooling pooling, List<? extends Instances> bags) {
    NDArray encoded = encoder.encode(pass, tiles, bags);
    NDArray weights =
        attention == null
            ? pooling.uniformWeights()
            : pooling.softmaxWeights(attention.scores(pass, encoded));
    NDArray mean = pooling.mean(weights, encoded);
    if (projections == null) {
      return new Result(head.apply(pass, mean), weights, () -> head.apply(pass, encoded), null);
    }
    Spread spread =
        new Spread(
            pass.call("project", encoded, pass.get(projections)),
            varianceAttention == null
                ? weights
                : pooling.softmaxWeights(varianceAttention.scores(pass, encoded)));
    NDArray active =
        shape.varianceActivation().apply(pooling.variance(spread.weights(), spread.projections()));
    NDArray variance = pass.epoch() <= shape.freezeVarianceEpochs() ? active.mul(0) : active;
    // A tile has no variance of its own, so each is judged with its bag's.
    Supplier<NDArray> tileOutputs =
        () -> head.apply(pass, encoded.concat(variance.repeat(0, pooling.instances()), 1));
    return new Result(head.apply(pass, mean.concat(variance, 1)), weights, tileOutputs, spread);
  }
}
