package org.slipstream.learn.survival;

import java.util.Arrays;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.slipstream.core.InputException;

/**
 * Cox's proportional hazards model with an optional ridge penalty of (penalty / 2)‖β‖². Newton
 * steps are solved by conjugate gradients, so a thousand features need no matrix of a million.
 */
public final class CoxRegression {
  private static final int MOST_STEPS = 50;
  private static final int MOST_HALVINGS = 30;
  private static final double SETTLED_GAIN = 1e-12;

  /** A standardised coefficient whose information is below this is not determined by the data. */
  private static final double LEAST_INFORMATION = 1e-7;

  private final FollowUp followUp;
  private final Ties ties;
  private final double[] mean;
  private final double[] deviation;
  private final double[][] scaled;
  private final double[] ridge;
  private double[] beta;
  private PartialLikelihood likelihood;

  /** Fits the model to a matrix of patients by covariates. */
  public CoxRegression(double[][] covariates, FollowUp followUp, Ties ties, double penalty) {
    this.followUp = followUp;
    this.ties = ties;
    int width = covariates[0].length;
    mean = new double[width];
    deviation = new double[width];
    ridge = new double[width];
    for (int j = 0; j < width; j++) {
      double sum = 0;
      for (double[] row : covariates) {
        sum += row[j] - covariates[0][j];
      }
      mean[j] = covariates[0][j] + sum / covariates.length;
      double squares = 0;
      for (double[] row : covariates) {
        squares += (row[j] - mean[j]) * (row[j] - mean[j]);
      }
      // Counting the penalty in keeps nearly constant features from slowing the solver.
      deviation[j] =
          squares + penalty == 0 ? 1 : Math.sqrt((squares + penalty) / covariates.length);
      ridge[j] = penalty / (deviation[j] * deviation[j]);
    }
    scaled = Arrays.stream(covariates).map(this::scale).toArray(double[][]::new);
    beta = new double[width];
    likelihood = new PartialLikelihood(followUp, ties, risks(beta));
    int steps = 0;
    while (steps < MOST_STEPS && improve()) {
      steps++;
    }
  }

  public double[] coefficients() {
    return MathArrays.ebeDivide(beta, deviation);
  }

  public double logLikelihood() {
    return likelihood.logLikelihood();
  }

  /** The log hazard ratio to the average training patient. */
  public double risk(double[] covariates) {
    return dot(scale(covariates), beta);
  }

  public double[] standardErrors() {
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(beta.length);
    RealMatrix information = identity.copy();
    for (int j = 0; j < beta.length; j++) {
      information.setRow(j, informationTimes(identity.getRow(j)));
    }
    try {
      RealMatrix symmetric = information.add(information.transpose()).scalarMultiply(0.5);
      RealMatrix covariance =
          new CholeskyDecomposition(symmetric, 1e-9, LEAST_INFORMATION).getSolver().getInverse();
      double[] errors = new double[beta.length];
      Arrays.setAll(errors, j -> Math.sqrt(covariance.getEntry(j, j)) / deviation[j]);
      return errors;
    } catch (MathIllegalArgumentException singular) {
      throw new InputException(
          "the coefficients are not determined: a covariate is constant, follows from the others"
              + " or orders the events perfectly. Leave it out, or give a --penalty",
          singular);
    }
  }

  /** Takes one Newton step, halved until it helps; false once nothing is left to gain. */
  private boolean improve() {
    double[] gradient = transposedTimes(likelihood.gradient());
    Arrays.setAll(gradient, j -> gradient[j] - ridge[j] * beta[j]);
    double[] step = solve(gradient);
    double present = objective(likelihood, beta);
    for (int halving = 0;
        halving < MOST_HALVINGS && dot(gradient, step) > SETTLED_GAIN;
        halving++) {
      double[] candidate = MathArrays.ebeAdd(beta, step);
      PartialLikelihood there = new PartialLikelihood(followUp, ties, risks(candidate));
      if (objective(there, candidate) > present) {
        beta = candidate;
        likelihood = there;
        return true;
      }
      MathArrays.scaleInPlace(0.5, step);
    }
    return false;
  }

  private double objective(PartialLikelihood at, double[] coefficients) {
    return at.logLikelihood() - dot(MathArrays.ebeMultiply(ridge, coefficients), coefficients) / 2;
  }

  /** Truncated conjugate gradients, which stop at a flat direction instead of failing. */
  private double[] solve(double[] gradient) {
    double[] solution = new double[gradient.length];
    double[] residual = gradient.clone();
    double[] direction = gradient.clone();
    double left = dot(residual, residual);
    double enough = left * 1e-6;
    for (int round = 0; round < 2 * gradient.length + 10 && left > enough; round++) {
      double[] image = informationTimes(direction);
      double curvature = dot(direction, image);
      if (!(curvature > 0)) {
        break;
      }
      addScaled(solution, left / curvature, direction);
      addScaled(residual, -left / curvature, image);
      double before = left;
      left = dot(residual, residual);
      MathArrays.scaleInPlace(left / before, direction);
      addScaled(direction, 1, residual);
    }
    return solution;
  }

  private double[] informationTimes(double[] vector) {
    double[] product = transposedTimes(likelihood.informationTimes(risks(vector)));
    Arrays.setAll(product, j -> product[j] + ridge[j] * vector[j]);
    return product;
  }

  private double[] scale(double[] covariates) {
    return MathArrays.ebeDivide(MathArrays.ebeSubtract(covariates, mean), deviation);
  }

  private double[] risks(double[] coefficients) {
    return Arrays.stream(scaled).mapToDouble(row -> dot(row, coefficients)).toArray();
  }

  private double[] transposedTimes(double[] perPatient) {
    double[] product = new double[mean.length];
    for (int patient = 0; patient < scaled.length; patient++) {
      addScaled(product, perPatient[patient], scaled[patient]);
    }
    return product;
  }

  private static void addScaled(double[] target, double factor, double[] values) {
    for (int j = 0; j < target.length; j++) {
      target[j] += factor * values[j];
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }
}
