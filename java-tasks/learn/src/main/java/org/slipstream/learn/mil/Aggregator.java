package org.slipstream.learn.mil;

import ai.djl.ndarray.NDArray;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slipstream.learn.bags.Instances;
import org.slipstream.learn.nn.Pass;
import org.slipstream.learn.nn.Pooling;

/** Turns the tiles of several bags into one row of outputs a bag. */
interface Aggregator {
  /**
   * @param weights bags by tiles
   * @param tileOutputs computes, for a single bag, the outputs were each tile the whole bag
   * @param spread what variance pooling saw, if there is any
   */
  record Result(
      NDArray outputs, NDArray weights, Supplier<NDArray> tileOutputs, @Nullable Spread spread) {}

  /** Tiles by projections, and the tiles' weights in the variance. */
  record Spread(NDArray projections, NDArray weights) {}

  Result apply(Pass pass, NDArray tiles, Pooling pooling, List<? extends Instances> bags);
}
