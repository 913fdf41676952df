package org.slipstream.slide;

import org.slipstream.core.InputException;

/** Checks the numbers that users set. */
public final class Ranges {
  private Ranges() {}

  /** Returns the value if it lies between the bounds, both included. */
  public static double require(String name, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new InputException(
          name
              + " must be from "
              + PixelSize.format(least)
              + " to "
              + PixelSize.format(most)
              + ", not "
              + PixelSize.format(value));
    }
    return value;
  }
}
