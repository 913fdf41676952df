package org.slipstream.learn.survival;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.learn.metrics.Order;

/** Cox's log partial likelihood at given log risks, with its derivatives in those risks. */
public final class PartialLikelihood {
  /**
   * The patients of one time. Hazards are relative to the largest risk among all who reached it, so
   * that no risk, however large or small, overflows.
   *
   * @param carried what turns hazards of the next later time to this one's scale
   * @param denominators the risk set's total hazard for each event at this time
   */
  private record Moment(int[] patients, double carried, double[] denominators) {}

  private final boolean[] events;
  private final Ties ties;
  private final double[] hazards;
  private final List<Moment> latestFirst = new ArrayList<>();
  private double logLikelihood;

  public PartialLikelihood(FollowUp followUp, Ties ties, double[] risks) {
    this.events = followUp.events();
    this.ties = ties;
    this.hazards = new double[risks.length];
    double peak = Double.NEGATIVE_INFINITY;
    double atRisk = 0;
    for (int[] patients : Order.tiesDescending(followUp.times())) {
      double laterPeak = peak;
      for (int patient : patients) {
        peak = Math.max(peak, risks[patient]);
      }
      double carried = Math.exp(laterPeak - peak);
      atRisk *= carried;
      double failing = 0;
      int failures = 0;
      for (int patient : patients) {
        hazards[patient] = Math.exp(risks[patient] - peak);
        atRisk += hazards[patient];
        if (events[patient]) {
          failing += hazards[patient];
          failures++;
          logLikelihood += risks[patient] - peak;
        }
      }
      double[] denominators = new double[failures];
      for (int event = 0; event < failures; event++) {
        denominators[event] = atRisk - gone(event, failures) * failing;
        logLikelihood -= Math.log(denominators[event]);
      }
      latestFirst.add(new Moment(patients, carried, denominators));
    }
  }

  /** The share of the tied events that Efron takes to have left the risk set already. */
  private double gone(int event, int tiedEvents) {
    return ties == Ties.EFRON ? (double) event / tiedEvents : 0;
  }

  public double logLikelihood() {
    return logLikelihood;
  }

  public double[] gradient() {
    double[] expected = spread(null);
    Arrays.setAll(expected, patient -> (events[patient] ? 1 : 0) - expected[patient]);
    return expected;
  }

  /** The negative Hessian times a vector, in linear time. */
  double[] informationTimes(double[] vector) {
    double[][] means = new double[latestFirst.size()][];
    double atRisk = 0;
    for (int m = 0; m < means.length; m++) {
      Moment moment = latestFirst.get(m);
      atRisk *= moment.carried;
      double failing = 0;
      for (int patient : moment.patients) {
        atRisk += hazards[patient] * vector[patient];
        failing += events[patient] ? hazards[patient] * vector[patient] : 0;
      }
      means[m] = new double[moment.denominators.length];
      for (int event = 0; event < means[m].length; event++) {
        means[m][event] =
            (atRisk - gone(event, means[m].length) * failing) / moment.denominators[event];
      }
    }
    double[] expected = spread(null);
    double[] product = spread(means);
    Arrays.setAll(product, patient -> expected[patient] * vector[patient] - product[patient]);
    return product;
  }

  /** Shares each event's amount, or 1, among its risk set in proportion to hazard. */
  private double[] spread(double @Nullable [][] amounts) {
    double[] shares = new double[hazards.length];
    double perHazard = 0;
    for (int m = latestFirst.size() - 1; m >= 0; m--) {
      Moment moment = latestFirst.get(m);
      double missedByFailing = 0;
      for (int event = 0; event < moment.denominators.length; event++) {
        double part = (amounts == null ? 1 : amounts[m][event]) / moment.denominators[event];
        perHazard += part;
        missedByFailing += gone(event, moment.denominators.length) * part;
      }
      for (int patient : moment.patients) {
        shares[patient] = hazards[patient] * (perHazard - (events[patient] ? missedByFailing : 0));
      }
      perHazard *= moment.carried;
    }
    return shares;
  }
}
