package org.slipstream.learn.model;

import java.util.List;
import org.slipstream.core.InputException;
import org.slipstream.learn.bags.Bag;
import org.slipstream.learn.bags.Scaler;
import org.slipstream.learn.fit.Task;
import org.slipstream.learn.metrics.Vectors;
import org.slipstream.learn.mil.BagSize;
import org.slipstream.learn.mil.MilNetwork;

/**
 * All that one fold learned from its training patients alone.
 *
 * @param members the weights of its networks, whose scores are averaged
 * @param familiarLimit see {@link Familiarity}
 */
public record FoldModel(
    Settings settings,
    int outputs,
    Scaler scaler,
    List<float[]> members,
    Calibration calibration,
    Cutoffs cutoffs,
    double familiarLimit) {
  public MilNetwork network() {
    MilNetwork network = new MilNetwork(settings.network(), scaler, outputs, BagSize.WHOLE);
    if (members.stream().anyMatch(weights -> weights.length != network.parameters().size())) {
      throw new InputException("the model's weights do not fit its network");
    }
    return network;
  }

  /** Probabilities, or a standardised risk, from the outputs of each member. */
  public double[] calibrated(Task task, List<double[]> memberOutputs) {
    return calibration.apply(Vectors.mean(memberOutputs.stream().map(task::scores).toList()));
  }

  boolean findsUnfamiliar(Bag bag) {
    return bag.slides().stream()
        .allMatch(slide -> Familiarity.distance(scaler, slide.moments()) > familiarLimit);
  }
}
