package org.slipstream.learn.validation;

import org.slipstream.learn.data.Patient;
import org.slipstream.learn.fit.Target;
import org.slipstream.learn.model.Prediction;

/**
 * A patient with the predictions of a model, and of the baselines, that never saw them.
 *
 * @param fold from 1, or 0 for the test split
 */
record Scored(
    Patient patient, int fold, Prediction prediction, double[] tileCountScores, double coxRisk) {
  Target target() {
    return patient.target();
  }
}
