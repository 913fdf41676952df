package org.slipstream.core;

import java.math.BigDecimal;

/** Checks the numbers that users set. */
public final class Ranges {
  private Ranges() {}

  /** Returns the value if it lies between the bounds, both included. */
  public static double require(String name, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new InputException(
          name + " must be from " + plain(least) + " to " + plain(most) + ", not " + plain(value));
    }
    return value;
  }

  private static String plain(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
