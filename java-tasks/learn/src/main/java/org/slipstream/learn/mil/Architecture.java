package org.slipstream.learn.mil;

import org.slipstream.core.InputException;
import org.slipstream.core.Ranges;
import org.slipstream.learn.nn.VarianceActivation;

/**
 * The shape of a multiple-instance network.
 *
 * @param width of an encoded tile
 * @param varianceProjections 0 turns variance pooling off
 * @param separateAttention whether the variance has attention weights of its own
 * @param freezeVarianceEpochs the first epochs, in which the variance branch is off
 * @param inputDropout the share of input features dropped in training
 * @param bagSize tiles drawn from a bag in training, as {@link BagSize} reads it
 */
public record Architecture(
    Encoder encoder,
    int width,
    Weighting attention,
    int attentionWidth,
    int varianceProjections,
    VarianceActivation varianceActivation,
    boolean separateAttention,
    int freezeVarianceEpochs,
    int headLayers,
    int headWidth,
    HeadActivation headActivation,
    double dropout,
    double inputDropout,
    boolean standardize,
    String bagSize) {
  static final int TRANSFORMER_HEADS = 8;
  private static final int WIDEST = 8192;

  /** What turns a tile's features into what is pooled. */
  public enum Encoder {
    NONE,
    DENSE,
    GCN,
    PATCH_GCN,
    TRANSFORMER,
    /** The transformer as Wagner et al. published it. */
    WAGNER,
    /** No network: the features are each tile's probabilities, and the bag has their mean. */
    PROBABILITIES;

    boolean isTransformer() {
      return this == TRANSFORMER || this == WAGNER;
    }

    boolean isGraph() {
      return this == GCN || this == PATCH_GCN;
    }
  }

  /** How tiles are weighted; without attention they count alike, as in deep sets. */
  public enum Weighting {
    NONE,
    PLAIN,
    GATED
  }

  /** The activation of the head's last hidden layer. */
  public enum HeadActivation {
    RELU,
    TANH,
    IDENTITY
  }

  public Architecture {
    Ranges.require("width", width, 1, WIDEST);
    Ranges.require("attention-width", attentionWidth, 1, WIDEST);
    Ranges.require("variance-projections", varianceProjections, 0, WIDEST);
    Ranges.require("freeze-variance-epochs", freezeVarianceEpochs, 0, 1_000_000);
    Ranges.require("head-layers", headLayers, 0, 16);
    Ranges.require("head-width", headWidth, 1, WIDEST);
    Ranges.require("dropout", dropout, 0, 0.95);
    Ranges.require("input-dropout", inputDropout, 0, 0.95);
    BagSize.check(bagSize);
    if (encoder.isTransformer() && width % TRANSFORMER_HEADS != 0) {
      throw new InputException("a transformer's width must be a multiple of " + TRANSFORMER_HEADS);
    }
    if (encoder.isTransformer() && varianceProjections > 0) {
      throw new InputException("the transformer has no variance pooling");
    }
  }
}
