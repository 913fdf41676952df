package org.slipstream.learn;

import java.math.BigDecimal;
import org.slipstream.core.InputException;

/** Checks the numbers that users set. */
public final class Ranges {
  private Ranges() {}

  public static void require(String name, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new InputException(
          name + " must be from " + plain(least) + " to " + plain(most) + ", not " + plain(value));
    }
  }

  private static String plain(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
