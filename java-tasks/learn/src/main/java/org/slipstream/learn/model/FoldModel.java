package org.slipstream.learn.model;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.learn.bags.Bag;
import org.slipstream.learn.bags.Scaler;
import org.slipstream.learn.fit.Task;
import org.slipstream.learn.linear.Blend;
import org.slipstream.learn.linear.LinearModel;
import org.slipstream.learn.metrics.Vectors;
import org.slipstream.learn.mil.BagSize;
import org.slipstream.learn.mil.MilNetwork;
import org.slipstream.learn.sites.FamiliarRange;
import org.slipstream.learn.sites.Origin;
import org.slipstream.learn.sites.SiteCorrection;

/**
 * All that one fold learned from its training patients alone. Files of version 1 lack the last
 * three.
 *
 * @param members the weights of its networks, whose scores are averaged
 * @param familiarLimit see {@link Familiarity}; unused where there is a {@code range}
 */
public record FoldModel(
    Settings settings,
    int outputs,
    Scaler scaler,
    List<float[]> members,
    Calibration calibration,
    Cutoffs cutoffs,
    double familiarLimit,
    @Nullable SiteCorrection sites,
    @Nullable Blend blend,
    @Nullable FamiliarRange range) {

  public FoldModel(
      Settings settings,
      int outputs,
      Scaler scaler,
      List<float[]> members,
      Calibration calibration,
      Cutoffs cutoffs,
      double familiarLimit) {
    this(settings, outputs, scaler, members, calibration, cutoffs, familiarLimit, null, null, null);
  }

  public MilNetwork network() {
    MilNetwork network = new MilNetwork(settings.network(), scaler, outputs, BagSize.WHOLE);
    if (members.stream().anyMatch(weights -> weights.length != network.parameters().size())) {
      throw new InputException("the model's weights do not fit its network");
    }
    return network;
  }

  /** Probabilities, or a standardised risk, from the outputs of each member alone. */
  public double[] calibrated(Task task, List<double[]> memberOutputs) {
    return calibration.apply(scores(task, memberOutputs, null));
  }

  /** The same for a corrected bag, with the linear model's part. */
  double[] calibrated(Task task, List<double[]> memberOutputs, Bag bag) {
    LinearModel linear = linear();
    double[] scores = scores(task, memberOutputs, linear == null ? null : linear.outputs(bag));
    return calibration.apply(blend == null ? scores : blend.weighed(scores, bag.size()));
  }

  double[] scores(Task task, List<double[]> memberOutputs, double @Nullable [] linearOutputs) {
    double[] network =
        memberOutputs.isEmpty()
            ? null
            : Vectors.mean(memberOutputs.stream().map(task::scores).toList());
    return blend == null
        ? Objects.requireNonNull(network)
        : blend.join(network, linearOutputs == null ? null : task.scores(linearOutputs));
  }

  @Nullable LinearModel linear() {
    return blend == null ? null : blend.linear();
  }

  /** The bag as this fold's networks take it. */
  @Internal
  public Bag corrected(Bag bag, Origin origin) {
    return sites == null ? bag : sites.apply(bag, origin);
  }

  FoldModel with(SiteCorrection correction) {
    return new FoldModel(
        settings,
        outputs,
        scaler,
        members,
        calibration,
        cutoffs,
        familiarLimit,
        correction,
        blend,
        range);
  }

  boolean findsUnfamiliar(Bag bag) {
    return bag.slides().stream()
        .allMatch(
            slide ->
                range != null
                    ? range.excludes(slide)
                    : Familiarity.distance(scaler, slide.moments()) > familiarLimit);
  }
}
