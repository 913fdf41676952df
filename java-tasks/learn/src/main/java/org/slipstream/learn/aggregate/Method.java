package org.slipstream.learn.aggregate;

import java.util.Locale;

/** A way from tile scores to a patient's call. */
public enum Method {
  /** The upper tail of the scores, calibrated: our default. */
  QUANTILE,
  COUNTING,
  AVERAGING,
  /** The histogram with an SVM. */
  MAG,
  /** The histogram, sex and age with a two-layer network. */
  NETWORK;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
