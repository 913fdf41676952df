package org.slipstream.learn.mimsi;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.slipstream.core.mimsi.ReadRows;
import org.slipstream.core.mimsi.SampledBag;
import org.slipstream.learn.mimsi.NetworkShape.Slot;
import org.slipstream.learn.mimsi.NetworkShape.Stage;
import org.slipstream.learn.nn.Pass;
import org.slipstream.learn.nn.Pooling;
import org.slipstream.torch.Script;
import org.slipstream.torch.Torch;
import org.slipstream.torch.weights.StoredTensor;
import org.slipstream.torch.weights.Weights;

/**
 * A residual network that embeds each locus's picture, pools the loci and classifies the case. Its
 * weights are too large to copy for each {@link Pass}, so they stay here and all threads read them.
 */
public final class MimsiNetwork implements AutoCloseable {
  private static final float[] NO_WEIGHTS = {};
  private static final float LEAST_PROBABILITY = 1e-5f;

  private final NetworkShape shape;
  private final Path file;
  private final NDManager manager;
  private final Script script;
  private final Map<String, NDArray> tensors = new LinkedHashMap<>();

  public MimsiNetwork(Weights weights, Device device) {
    shape = NetworkShape.of(weights);
    file = weights.file();
    Torch.useThreads(1);
    script = Script.compile(Script.source(MimsiNetwork.class, "mimsi.torchscript"));
    manager = Torch.newManager(device);
    for (Slot slot : shape.slots()) {
      tensors.put(slot.name(), weights.load(manager, slot.name(), slot.shape()));
    }
  }

  public NetworkShape shape() {
    return shape;
  }

  Path file() {
    return file;
  }

  Script script() {
    return script;
  }

  NDManager manager() {
    return manager;
  }

  Pass newPass(boolean withGradients) {
    return withGradients
        ? Pass.training(manager.getDevice(), NO_WEIGHTS, 0, 1)
        : Pass.inference(manager.getDevice(), NO_WEIGHTS);
  }

  List<NDArray> weights(Stage... stages) {
    List<NDArray> weights = new ArrayList<>();
    for (Slot slot : shape.slots()) {
      if (List.of(stages).contains(slot.stage())) {
        weights.add(tensorOf(slot));
      }
    }
    return weights;
  }

  private NDArray tensorOf(Slot slot) {
    return Objects.requireNonNull(tensors.get(slot.name()));
  }

  /** A copy of the weights, as a checkpoint holds them. */
  Map<String, StoredTensor> snapshot() {
    Map<String, StoredTensor> copy = new LinkedHashMap<>();
    for (Slot slot : shape.slots()) {
      copy.put(slot.name(), StoredTensor.of(tensorOf(slot).toFloatArray(), slot.shape()));
    }
    return copy;
  }

  /** The convolutions' output, a row for each locus. */
  NDArray features(Pass pass, Slice slice) {
    SampledBag bag = slice.bag();
    NDArray pictures =
        pass.tensor(
            new Shape(slice.loci(), bag.height(), ReadRows.MOST_WIDTH, ReadRows.CHANNELS),
            bytes -> {
              FloatBuffer floats = bytes.asFloatBuffer();
              for (int locus = slice.first(); locus < slice.end(); locus++) {
                bag.putPicture(locus, floats);
              }
            });
    return apply(pass, "trunk", pictures, Stage.TRUNK);
  }

  NDArray embeddings(Pass pass, NDArray features) {
    return apply(pass, "embed", features, Stage.EMBEDDING);
  }

  /** The log odds of MSI, from the embeddings of all of a case's loci. */
  NDArray logit(Pass pass, NDArray embeddings) {
    Pooling pooling = new Pooling(pass, (int) embeddings.size(0));
    NDArray shares =
        shape.attention()
            ? pooling.softmaxWeights(apply(pass, "attend", embeddings, Stage.ATTENTION))
            : pooling.uniformWeights();
    return apply(pass, "classify", pooling.mean(shares, embeddings), Stage.CLASSIFIER);
  }

  /** Kept off 0 and 1, as in MiMSI. */
  static double probability(double logit) {
    return Math.max(LEAST_PROBABILITY, Math.min(sigmoid(logit), 1 - LEAST_PROBABILITY));
  }

  static double sigmoid(double logit) {
    return 1 / (1 + Math.exp(-logit));
  }

  private NDArray apply(Pass pass, String function, NDArray input, Stage stage) {
    return script.tensor(pass.manager(), function, input, weights(stage));
  }

  @Override
  public void close() {
    manager.close();
    script.close();
  }
}
