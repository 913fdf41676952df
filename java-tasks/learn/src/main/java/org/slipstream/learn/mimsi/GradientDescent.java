package org.slipstream.learn.mimsi;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slipstream.core.mimsi.SampledBag;
import org.slipstream.learn.fit.Optimizer;
import org.slipstream.learn.fit.Training;
import org.slipstream.learn.mimsi.NetworkShape.Stage;
import org.slipstream.learn.nn.Pass;
import org.slipstream.learn.nn.Workers;

/**
 * Adam steps on binary cross-entropy, one bag at a time. The convolutions, which are nearly all the
 * work, run forward and backward in slices on all threads.
 */
final class GradientDescent {
  /** Activations take 20 kB for each row of a picture, so this is about 1 GB. */
  static final int ROWS_REMEMBERED = 50_000;

  private static final int LOCI_PER_SLICE = 8;

  private final MimsiNetwork network;
  private final Workers workers;
  private final double rate;
  private final int rowsRemembered;
  private final List<NDArray> trunk;
  private final List<NDArray> head;
  private final List<Trained> trained = new ArrayList<>();
  private final Queue<Pass> open = new ConcurrentLinkedQueue<>();

  /** A tensor of weights, with the copy of them that its optimiser changes. */
  private record Trained(NDArray tensor, float[] values, Optimizer adam) {}

  /** A slice's features; unless remembered, the activations behind them must be made again. */
  private record Forward(Slice slice, NDArray features, boolean remembered) {}

  GradientDescent(
      MimsiNetwork network, Workers workers, double rate, double decay, int rowsRemembered) {
    this.network = network;
    this.workers = workers;
    this.rate = rate;
    this.rowsRemembered = rowsRemembered;
    trunk = network.weights(Stage.TRUNK);
    head = network.weights(Stage.EMBEDDING, Stage.ATTENTION, Stage.CLASSIFIER);
    for (NDArray tensor : Stream.concat(trunk.stream(), head.stream()).toList()) {
      float[] values = tensor.toFloatArray();
      trained.add(
          new Trained(tensor, values, new Optimizer(Training.Method.ADAM, decay, values.length)));
      tensor.setRequiresGradient(true);
    }
  }

  /** Returns the log odds that the network gave before the step. */
  double step(SampledBag bag, boolean msi) {
    try {
      List<Forward> forwards = workers.map(Slice.of(bag, LOCI_PER_SLICE), this::forward);
      Pass pass = openPass(true);
      NDArray features =
          network
              .script()
              .tensor(pass.manager(), "joined", forwards.stream().map(Forward::features).toList());
      features.setRequiresGradient(true);
      NDArray logit = network.logit(pass, network.embeddings(pass, features));
      double logOdds = logit.toFloatArray()[0];
      float error = (float) (MimsiNetwork.sigmoid(logOdds) - (msi ? 1 : 0));

      List<NDArray> inputs = new ArrayList<>(head);
      inputs.add(features);
      NDList ofHead = gradients(pass, logit, inputs, pass.tensor(new float[] {error}, 1, 1));
      NDArray ofFeatures = ofHead.remove(head.size());
      NDList all = sum(workers.map(forwards, forward -> backward(forward, ofFeatures)));
      all.addAll(ofHead);
      workers.map(
          IntStream.range(0, all.size()).boxed().toList(), i -> update(trained.get(i), all.get(i)));
      return logOdds;
    } finally {
      open.forEach(Pass::close);
      open.clear();
    }
  }

  private Trained update(Trained weights, NDArray gradient) {
    weights.adam().step(weights.values(), gradient.toFloatArray(), rate);
    NDArray values =
        openPass(false).tensor(weights.values(), weights.tensor().getShape().getShape());
    network.script().integer("assign", weights.tensor(), values);
    return weights;
  }

  private Pass openPass(boolean withGradients) {
    Pass pass = network.newPass(withGradients);
    open.add(pass);
    return pass;
  }

  private Forward forward(Slice slice) {
    boolean remembered = (long) slice.end() * slice.bag().height() <= rowsRemembered;
    return new Forward(slice, network.features(openPass(remembered), slice), remembered);
  }

  private NDList backward(Forward forward, NDArray ofFeatures) {
    Pass pass = openPass(true);
    Slice slice = forward.slice();
    NDArray features = forward.remembered() ? forward.features() : network.features(pass, slice);
    return gradients(
        pass, features, trunk, pass.call("rows", ofFeatures, slice.first(), slice.loci()));
  }

  private NDList gradients(Pass pass, NDArray output, List<NDArray> inputs, NDArray upstream) {
    return network.script().tensors(pass.manager(), "gradients", output, inputs, upstream);
  }

  private static NDList sum(List<NDList> parts) {
    NDList total = parts.get(0);
    for (NDList part : parts.subList(1, parts.size())) {
      for (int i = 0; i < total.size(); i++) {
        total.get(i).addi(part.get(i));
      }
    }
    return total;
  }
}
