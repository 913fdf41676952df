package org.slipstream.learn.nn;

import ai.djl.ndarray.types.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.slipstream.core.InputException;

/**
 * Lays a network's parameters end to end. Weights, gradients and optimiser state are then plain
 * arrays, which are easy to add, copy and save.
 */
public final class ParameterLayout {
  private static final int MOST_WEIGHTS = 250_000_000;

  private record Start(Parameter parameter, double mean, double deviation) {}

  private final List<Start> starts = new ArrayList<>();
  private int size;

  public Parameter normal(double deviation, long... shape) {
    return add(0, deviation, shape);
  }

  public Parameter constant(double value, long... shape) {
    return add(value, 0, shape);
  }

  private Parameter add(double mean, double deviation, long... shape) {
    Parameter parameter = new Parameter(size, new Shape(shape));
    if (size + parameter.shape().size() > MOST_WEIGHTS) {
      throw new InputException("the network would have over " + MOST_WEIGHTS + " weights");
    }
    size += parameter.size();
    starts.add(new Start(parameter, mean, deviation));
    return parameter;
  }

  public int size() {
    return size;
  }

  public float[] initialWeights(SplittableRandom random) {
    float[] weights = new float[size];
    for (Start start : starts) {
      int offset = start.parameter.offset();
      for (int i = offset; i < offset + start.parameter.size(); i++) {
        double noise = start.deviation == 0 ? 0 : start.deviation * random.nextGaussian();
        weights[i] = (float) (start.mean + noise);
      }
    }
    return weights;
  }
}
