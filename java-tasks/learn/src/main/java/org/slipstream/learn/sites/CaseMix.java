package org.slipstream.learn.sites;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;
import org.slipstream.learn.fit.CrossEntropyLoss;
import org.slipstream.learn.fit.Loss;
import org.slipstream.learn.fit.Target;
import org.slipstream.learn.linear.LinearModel;
import org.slipstream.learn.metrics.Vectors;

/**
 * Keeps a batch that is rich in positive patients from being moved as if their tumours were their
 * hospital's mark.
 *
 * @param gap how positive patients differ from the others
 * @param gauge a batch's offset times this is its excess share of positive patients
 * @param share of positive patients in training
 * @param patients in training
 */
@Internal
public record CaseMix(float[] gap, float[] gauge, double share, int patients) {
  /** Of the positive share between batches: anything from none to all is to be expected. */
  private static final double SHARE_VARIANCE = 0.25;

  /** Null unless there are two classes that differ. */
  static @Nullable CaseMix fit(double[] gap, List<double[]> rows, List<Member> members) {
    if (Vectors.dot(gap, gap) == 0) {
      return null;
    }
    double[] direction = direction(rows, members.stream().map(Member::target).toList());
    double reach = Vectors.dot(direction, gap);
    return reach > 0
        ? new CaseMix(
            Vectors.floats(gap),
            Vectors.floats(Vectors.times(1 / reach, direction)),
            Member.positiveShare(members),
            members.size())
        : null;
  }

  /**
   * The gap is itself measured on few patients. This is the error that an excess share of positive
   * patients thus brings to a batch's mean, as a share of one patient's variance.
   */
  static double gapError(double excess, int patients, double share) {
    return excess * excess / (patients * share * (1 - share));
  }

  double gapError(double[] offset) {
    return gapError(excess(offset), patients, share);
  }

  private double excess(double[] offset) {
    return Math.max(0, Math.min(1 - share, Vectors.dot(Vectors.doubles(gauge), offset)));
  }

  /** The weights of a ridge model of two classes. */
  static double[] direction(List<double[]> rows, List<Target> targets) {
    Loss balanced = new CrossEntropyLoss(CrossEntropyLoss.balancing(targets, 2), 0);
    return Arrays.copyOf(LinearModel.solve(rows, targets, balanced, 2)[1], rows.get(0).length);
  }

  /**
   * The offset without what more positive patients would explain. A hospital's mark shows in every
   * direction, so the smaller the rest of the offset, the more is put down to the patients. Too few
   * positive patients are never assumed: that mistake would rule out real ones.
   */
  double[] hospitalsPart(double[] offset) {
    double[] direction = Vectors.doubles(gauge);
    double[] classGap = Vectors.doubles(gap);
    double excess = excess(offset);
    double[] rest = Vectors.plus(offset, -excess, classGap);
    double markVariance = Vectors.dot(rest, rest) / rest.length * Vectors.dot(direction, direction);
    return Vectors.plus(
        offset, -excess * SHARE_VARIANCE / (SHARE_VARIANCE + markVariance), classGap);
  }
}
