package org.slipstream.learn.linear;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.slipstream.core.Internal;
import org.slipstream.learn.bags.Bag;
import org.slipstream.learn.bags.Scaler;
import org.slipstream.learn.fit.Loss;
import org.slipstream.learn.fit.Target;
import org.slipstream.learn.metrics.Vectors;

/**
 * A ridge model on standardised mean features.
 *
 * @param weights for each output, its weights and then its bias
 */
@Internal
public record LinearModel(Scaler scaler, List<float[]> weights) {
  /**
   * The prior variance of a score before any label is seen. It sets the penalty for any number of
   * features and patients, so that nothing is tuned on the few positive ones.
   */
  private static final double PRIOR_VARIANCE = 2;

  private static final int TILES_AT_ONCE = 256;

  public static LinearModel fit(
      Scaler scaler, List<Bag> bags, List<Target> targets, Loss loss, int outputs) {
    List<double[]> rows = bags.stream().map(bag -> scaler.clipped(bag.moments().mean())).toList();
    return new LinearModel(
        scaler, Arrays.stream(solve(rows, targets, loss, outputs)).map(Vectors::floats).toList());
  }

  /** Each output's weights and bias, by Nesterov's method with a step that is always safe. */
  public static double[][] solve(
      List<double[]> features, List<Target> targets, Loss loss, int outputs) {
    int width = features.get(0).length;
    List<double[]> rows = features.stream().map(LinearModel::withOne).toList();
    // Two logits that mirror each other each carry half of the score.
    double penalty = width / PRIOR_VARIANCE * Math.min(outputs, 2) / rows.size();
    double curvature =
        penalty + rows.stream().mapToDouble(row -> Vectors.dot(row, row)).sum() / rows.size();
    double root = Math.sqrt(curvature / penalty);
    double momentum = (root - 1) / (root + 1);
    double[][] weights = new double[outputs][width + 1];
    double[][] ahead = new double[outputs][width + 1];
    for (int step = 0; step < 20 + 5 * root; step++) {
      double[][] slopes =
          loss.evaluate(
                  rows.stream().map(row -> outputs(ahead, row)).toArray(double[][]::new), targets)
              .gradient();
      for (int output = 0; output < outputs; output++) {
        double[] gradient = Vectors.times(penalty, ahead[output]);
        gradient[width] = 0;
        for (int i = 0; i < slopes.length; i++) {
          Vectors.add(gradient, slopes[i][output], rows.get(i));
        }
        double[] next = Vectors.plus(ahead[output], -1 / curvature, gradient);
        ahead[output] = Vectors.plus(next, momentum, Vectors.plus(next, -1, weights[output]));
        weights[output] = next;
      }
    }
    return weights;
  }

  public static LinearModel mean(List<LinearModel> models) {
    LinearModel first = models.get(0);
    return new LinearModel(
        first.scaler,
        IntStream.range(0, first.weights.size())
            .mapToObj(
                output ->
                    Vectors.floats(
                        Vectors.mean(
                            models.stream()
                                .map(own -> Vectors.doubles(own.weights.get(output)))
                                .toList())))
            .toList());
  }

  public double[] outputs(Bag bag) {
    return outputs(matrix(), withOne(scaler.clipped(bag.moments().mean())));
  }

  /** The outputs were each tile the whole bag. */
  public double[][] tileOutputs(Bag bag) {
    double[][] matrix = matrix();
    double[][] outputs = new double[bag.size()][];
    float[] row = new float[scaler.mean().length];
    ByteBuffer block =
        ByteBuffer.allocate(TILES_AT_ONCE * row.length * Float.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN);
    for (int first = 0; first < outputs.length; first += TILES_AT_ONCE) {
      int[] tiles =
          IntStream.range(first, Math.min(outputs.length, first + TILES_AT_ONCE)).toArray();
      bag.read(tiles, block.clear());
      FloatBuffer values = block.flip().asFloatBuffer();
      for (int tile : tiles) {
        values.get(row);
        outputs[tile] = outputs(matrix, withOne(scaler.apply(row)));
      }
    }
    return outputs;
  }

  private double[][] matrix() {
    return weights.stream().map(Vectors::doubles).toArray(double[][]::new);
  }

  private static double[] outputs(double[][] weights, double[] row) {
    double[] outputs = new double[weights.length];
    Arrays.setAll(outputs, output -> Vectors.dot(weights[output], row));
    return outputs;
  }

  private static double[] withOne(double[] features) {
    double[] row = Arrays.copyOf(features, features.length + 1);
    row[features.length] = 1;
    return row;
  }
}
