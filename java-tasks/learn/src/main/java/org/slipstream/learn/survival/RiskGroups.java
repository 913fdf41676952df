package org.slipstream.learn.survival;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.slipstream.learn.metrics.Order;

/** The survival of patients in groups numbered from 0, the lowest risk. */
public record RiskGroups(FollowUp followUp, int[] groups, int count) {
  /** The Kaplan-Meier estimate from a time on. */
  public record Point(double time, int atRisk, int events, int censored, double survival) {}

  public List<Point> curve(int group) {
    List<Point> curve = new ArrayList<>();
    int atRisk = (int) Arrays.stream(groups).filter(own -> own == group).count();
    double survival = 1;
    List<int[]> times = Order.tiesDescending(followUp.times());
    Collections.reverse(times);
    for (int[] patients : times) {
      int events = count(patients, group, true);
      int censored = count(patients, group, false);
      if (events + censored > 0) {
        survival *= 1 - (double) events / atRisk;
        curve.add(new Point(followUp.times()[patients[0]], atRisk, events, censored, survival));
        atRisk -= events + censored;
      }
    }
    return curve;
  }

  /** The log-rank test's p-value that all groups survive alike; NaN if only one has patients. */
  public double logRankP() {
    RealVector excess = new ArrayRealVector(count);
    RealMatrix covariance = MatrixUtils.createRealMatrix(count, count);
    double[] atRisk = new double[count];
    for (int[] patients : Order.tiesDescending(followUp.times())) {
      double events = 0;
      for (int patient : patients) {
        atRisk[groups[patient]]++;
        if (followUp.events()[patient]) {
          events++;
          excess.addToEntry(groups[patient], 1);
        }
      }
      double total = Arrays.stream(atRisk).sum();
      double spread = total > 1 ? events * (total - events) / (total - 1) : 0;
      for (int a = 0; a < count; a++) {
        excess.addToEntry(a, -events * atRisk[a] / total);
        for (int b = 0; b < count; b++) {
          covariance.addToEntry(
              a, b, spread * atRisk[a] / total * ((a == b ? 1 : 0) - atRisk[b] / total));
        }
      }
    }
    // The excesses sum to zero, so one group that has patients is left out.
    int redundant = groups[0];
    covariance.setRow(redundant, new double[count]);
    covariance.setColumn(redundant, new double[count]);
    SingularValueDecomposition parts = new SingularValueDecomposition(covariance);
    if (parts.getRank() == 0) {
      return Double.NaN;
    }
    double chiSquared = excess.dotProduct(parts.getSolver().solve(excess));
    return 1 - new ChiSquaredDistribution(parts.getRank()).cumulativeProbability(chiSquared);
  }

  private int count(int[] patients, int group, boolean withEvent) {
    return (int)
        Arrays.stream(patients)
            .filter(patient -> groups[patient] == group && followUp.events()[patient] == withEvent)
            .count();
  }
}
