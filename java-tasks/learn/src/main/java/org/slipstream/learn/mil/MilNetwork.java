package org.slipstream.learn.mil;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import java.util.Arrays;
import java.util.List;
import org.slipstream.learn.bags.Bag;
import org.slipstream.learn.bags.Instances;
import org.slipstream.learn.bags.Scaler;
import org.slipstream.learn.nn.Network;
import org.slipstream.learn.nn.ParameterLayout;
import org.slipstream.learn.nn.Pass;
import org.slipstream.learn.nn.Pooling;

/** A network from a bag of tile features to a row of outputs. */
public final class MilNetwork implements Network<Instances> {
  /** Enough rows for matrix products to run at speed, few enough to share a batch among threads. */
  private static final double TILES_A_PASS = 1024;

  /** Pooling's matrices grow with bags times tiles. */
  private static final double BAGS_A_PASS = 128;

  /** In standard deviations; keeps one freak value from deciding a bag. */
  private static final double LARGEST_INPUT = 6;

  private final Architecture shape;
  private final Scaler scaler;
  private final int sampleSize;
  private final ParameterLayout layout = new ParameterLayout();
  private final Aggregator aggregator;

  /**
   * What the network made of one bag, tile by tile.
   *
   * @param tileOutputs the outputs were each tile the whole bag
   * @param projections tiles by variance projections; no rows without variance pooling
   * @param varianceWeights the tiles' weights in the variance
   */
  public record Reading(
      double[] outputs,
      double[] attention,
      double[][] tileOutputs,
      double[][] projections,
      double[] varianceWeights) {}

  /** In training, at most {@code sampleSize} tiles of a bag are used; graphs are never cut. */
  public MilNetwork(Architecture shape, Scaler scaler, int outputs, int sampleSize) {
    this.shape = shape;
    this.scaler = scaler;
    this.sampleSize = shape.encoder().isGraph() ? BagSize.WHOLE : sampleSize;
    int features = scaler.mean().length;
    aggregator =
        switch (shape.encoder()) {
          case TRANSFORMER, WAGNER -> new TransformerAggregator(shape, layout, features, outputs);
          case PROBABILITIES -> new MeanProbability();
          default -> new PoolingAggregator(shape, layout, features, outputs);
        };
  }

  @Override
  public ParameterLayout parameters() {
    return layout;
  }

  @Override
  public double load(Instances bag, boolean training) {
    return Math.max(tilesUsed(bag, training) / TILES_A_PASS, 1 / BAGS_A_PASS);
  }

  private int tilesUsed(Instances bag, boolean training) {
    return training ? Math.min(bag.size(), sampleSize) : bag.size();
  }

  @Override
  public NDArray forward(Pass pass, List<Instances> bags) {
    return aggregate(pass, bags).outputs();
  }

  public Reading read(Pass pass, Bag bag) {
    Aggregator.Result result = aggregate(pass, List.of(bag));
    Aggregator.Spread spread = result.spread();
    double[] attention = Pass.rowsOf(result.weights())[0];
    return new Reading(
        Pass.rowsOf(result.outputs())[0],
        attention,
        Pass.rowsOf(result.tileOutputs().get()),
        spread == null ? new double[0][] : Pass.rowsOf(spread.projections()),
        spread == null ? attention : Pass.rowsOf(spread.weights())[0]);
  }

  private Aggregator.Result aggregate(Pass pass, List<Instances> bags) {
    int[] sizes = new int[bags.size()];
    Arrays.setAll(sizes, i -> tilesUsed(bags.get(i), pass.random() != null));
    Pooling pooling = new Pooling(pass, sizes);
    int features = scaler.mean().length;
    NDArray tiles =
        pass.tensor(
            new Shape(pooling.instances(), features),
            bytes -> {
              for (int i = 0; i < sizes.length; i++) {
                bags.get(i)
                    .read(BagSize.sample(bags.get(i).size(), sizes[i], pass.random()), bytes);
              }
            });
    if (shape.standardize()) {
      NDArray mean = pass.tensor(scaler.mean(), features);
      NDArray scale = pass.tensor(scaler.scale(), features);
      tiles = pass.call("standardize", tiles, mean, scale, LARGEST_INPUT);
    }
    return aggregator.apply(pass, pass.dropout(tiles, shape.inputDropout()), pooling, bags);
  }
}
