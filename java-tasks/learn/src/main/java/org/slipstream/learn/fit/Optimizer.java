package org.slipstream.learn.fit;

import org.slipstream.core.Internal;

/** Adam or SGD with momentum, as PyTorch defines them: weight decay is added to the gradient. */
@Internal
public final class Optimizer {
  private static final float MOMENTUM = 0.9f;
  private static final float SQUARES_MOMENTUM = 0.999f;
  private static final float EPSILON = 1e-8f;

  private final Training.Method method;
  private final float decay;
  private final float[] velocity;
  private final float[] squares;
  private int steps;

  Optimizer(Training training, int size) {
    this(training.optimizer(), training.weightDecay(), size);
  }

  public Optimizer(Training.Method method, double weightDecay, int size) {
    this.method = method;
    decay = (float) weightDecay;
    velocity = new float[size];
    squares = new float[size];
  }

  /** Changes the weights in place, and uses up the gradient. */
  public void step(float[] weights, float[] gradient, double rate) {
    steps++;
    addScaled(gradient, decay, weights);
    if (method == Training.Method.SGD) {
      addScaled(gradient, MOMENTUM, velocity);
      System.arraycopy(gradient, 0, velocity, 0, velocity.length);
      addScaled(weights, (float) -rate, velocity);
      return;
    }
    double correction = Math.sqrt(1 - Math.pow(SQUARES_MOMENTUM, steps));
    trackMoments(gradient, velocity, squares);
    descend(
        weights,
        velocity,
        squares,
        (float) (rate * correction / (1 - Math.pow(MOMENTUM, steps))),
        (float) (EPSILON * correction));
  }

  // These loops stay small and apart so that the JIT compiler vectorises them.

  static void addScaled(float[] target, float factor, float[] values) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * values[i];
    }
  }

  private static void trackMoments(float[] gradient, float[] velocity, float[] squares) {
    for (int i = 0; i < gradient.length; i++) {
      velocity[i] = MOMENTUM * velocity[i] + (1 - MOMENTUM) * gradient[i];
    }
    for (int i = 0; i < gradient.length; i++) {
      squares[i] =
          SQUARES_MOMENTUM * squares[i] + (1 - SQUARES_MOMENTUM) * gradient[i] * gradient[i];
    }
  }

  private static void descend(
      float[] weights, float[] velocity, float[] squares, float rate, float epsilon) {
    for (int i = 0; i < weights.length; i++) {
      weights[i] -= rate * velocity[i] / ((float) Math.sqrt(squares[i]) + epsilon);
    }
  }
}
