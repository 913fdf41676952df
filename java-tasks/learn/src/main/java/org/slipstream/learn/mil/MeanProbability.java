package org.slipstream.learn.mil;

import ai.djl.ndarray.NDArray;
import java.util.List;
import org.slipstream.learn.bags.Instances;
import org.slipstream.learn.nn.Pass;
import org.slipstream.learn.nn.Pooling;

/** Averages tiles that are probabilities already. Its outputs are their logarithms. */
final class MeanProbability implements Aggregator {
  private static final float LEAST = 1e-12f;

  @Override
  public Result apply(Pass pass, NDArray tiles, Pooling pooling, List<? extends Instances> bags) {
    NDArray weights = pooling.uniformWeights();
    return new Result(
        pooling.mean(weights, tiles).add(LEAST).log(), weights, () -> tiles.add(LEAST).log(), null);
  }
}
