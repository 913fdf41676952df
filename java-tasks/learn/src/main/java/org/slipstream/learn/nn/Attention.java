package org.slipstream.learn.nn;

import ai.djl.ndarray.NDArray;
import org.jspecify.annotations.Nullable;

/** The plain or gated attention of Ilse, Tomczak and Welling (2018). */
public final class Attention {
  private final Dense content;
  private final @Nullable Dense gate;
  private final Dense score;
  private final double dropout;

  public Attention(ParameterLayout layout, int inputs, int latent, boolean gated, double dropout) {
    this.content = new Dense(layout, inputs, latent);
    this.gate = gated ? new Dense(layout, inputs, latent) : null;
    this.score = new Dense(layout, latent, 1);
    this.dropout = dropout;
  }

  /** A column of scores, for {@link Pooling#softmaxWeights}. */
  public NDArray scores(Pass pass, NDArray instances) {
    NDArray hidden = content.tanh(pass, instances);
    if (gate == null) {
      return score.apply(pass, pass.dropout(hidden, dropout));
    }
    // Dropping from each branch is the same as dropping once from their product, at this rate.
    double either = 1 - (1 - dropout) * (1 - dropout);
    return score.apply(pass, pass.dropout(hidden.mul(gate.sigmoid(pass, instances)), either));
  }
}
