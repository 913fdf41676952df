package org.slipstream.learn.mimsi;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.slipstream.core.InputException;
import org.slipstream.core.mimsi.SampledBag;
import org.slipstream.torch.weights.StoredTensor;
import org.slipstream.torch.weights.Weights;

/**
 * Which of MiMSI's networks a model is.
 *
 * @param coverage the reads that it takes of each sample: 100 for MiMSI's "200x" models
 * @param attention whether loci are pooled by attention instead of averaged
 */
public record NetworkShape(int coverage, boolean attention) {
  static final int EMBEDDING = 512;

  private static final int FEATURES_PER_READ = 320;
  private static final String FIRST_DENSE = "feature_extractor_part2.0";
  private static final String FIRST_ATTENTION = "attn.0";

  /** The stages of the network. Checkpoints also hold a layer that nothing uses. */
  enum Stage {
    TRUNK,
    UNUSED,
    EMBEDDING,
    ATTENTION,
    CLASSIFIER
  }

  /** One tensor, under its name in checkpoints. */
  record Slot(Stage stage, String name, long[] shape, long fanIn) {}

  public NetworkShape {
    if (coverage < 2 || coverage > SampledBag.MOST_COVERAGE || coverage % 2 != 0) {
      throw new InputException(
          "the coverage must be even and from 2 to %d, not %d"
              .formatted(SampledBag.MOST_COVERAGE, coverage));
    }
  }

  /** Refuses weights that are not exactly those of a MiMSI network. */
  public static NetworkShape of(Weights weights) {
    String telling = FIRST_DENSE + ".weight";
    long[] dense = weights.has(telling) ? weights.get(telling).shape() : new long[0];
    long coverage = dense.length == 2 ? dense[1] / FEATURES_PER_READ : 0;
    if (coverage < 2 || coverage > SampledBag.MOST_COVERAGE || coverage % 2 != 0) {
      throw new InputException(
          weights.file(), "is not a MiMSI model: it has no fitting tensor " + telling);
    }
    NetworkShape shape = new NetworkShape((int) coverage, weights.has(FIRST_ATTENTION + ".weight"));
    Set<String> extra = new HashSet<>(weights.names());
    for (Slot slot : shape.slots()) {
      weights.require(slot.name(), slot.shape());
      extra.remove(slot.name());
    }
    if (!extra.isEmpty()) {
      throw new InputException(
          weights.file(),
          "is not a MiMSI model: it also has the tensor "
              + extra.stream().sorted().toList().get(0));
    }
    return shape;
  }

  /** In the order of MiMSI's checkpoints, which is also the order of use. */
  List<Slot> slots() {
    List<Slot> slots = new ArrayList<>();
    addLayer(slots, Stage.TRUNK, "conv1.0", 32, 3, 3, 3);
    addBlock(slots, "conv2_1", 32, 32);
    addBlock(slots, "conv2_2", 32, 32);
    addLayer(slots, Stage.TRUNK, "downsample.0", 64, 32, 1, 1);
    addBlock(slots, "conv3_1", 64, 32);
    addBlock(slots, "conv3_2", 64, 64);
    addBlock(slots, "conv4_1", 64, 64);
    addBlock(slots, "conv4_2", 64, 64);
    addLayer(slots, Stage.UNUSED, "downsample_2.0", 128, 64, 1, 1);
    addLayer(slots, Stage.EMBEDDING, FIRST_DENSE, EMBEDDING, (long) FEATURES_PER_READ * coverage);
    addLayer(slots, Stage.EMBEDDING, "feature_extractor_part2.2", EMBEDDING, EMBEDDING);
    if (attention) {
      addLayer(slots, Stage.ATTENTION, FIRST_ATTENTION, 128, EMBEDDING);
      addLayer(slots, Stage.ATTENTION, "attn.2", 1, 128);
    }
    addLayer(slots, Stage.CLASSIFIER, "classifier.0", 1, EMBEDDING);
    return slots;
  }

  private static void addBlock(List<Slot> slots, String name, int outputs, int inputs) {
    addLayer(slots, Stage.TRUNK, name + ".0", outputs, inputs, 3, 3);
    addLayer(slots, Stage.TRUNK, name + ".2", outputs, outputs, 3, 3);
  }

  private static void addLayer(List<Slot> slots, Stage stage, String name, long... shape) {
    long fanIn = 1;
    for (int axis = 1; axis < shape.length; axis++) {
      fanIn *= shape[axis];
    }
    slots.add(new Slot(stage, name + ".weight", shape, fanIn));
    slots.add(new Slot(stage, name + ".bias", new long[] {shape[0]}, fanIn));
  }

  /** PyTorch's default start: uniform within one over the root of a layer's inputs. */
  public Map<String, StoredTensor> randomWeights(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Map<String, StoredTensor> tensors = new LinkedHashMap<>();
    for (Slot slot : slots()) {
      float[] values =
          new float[(int) (slot.shape()[0] * (slot.shape().length > 1 ? slot.fanIn() : 1))];
      double bound = 1 / Math.sqrt(slot.fanIn());
      for (int i = 0; i < values.length; i++) {
        values[i] = (float) (bound * (2 * random.nextDouble() - 1));
      }
      tensors.put(slot.name(), StoredTensor.of(values, slot.shape()));
    }
    return tensors;
  }
}
