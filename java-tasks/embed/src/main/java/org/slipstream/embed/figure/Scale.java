package org.slipstream.embed.figure;

import org.slipstream.core.figure.Axis;

/**
 * The values at a colour scale's two ends.
 *
 * @deprecated figures are drawn by the kit in core, which is not part of the API
 */
@Deprecated
public record Scale(String name, double low, double high) {
  public static Scale ofProbability(String name) {
    return new Scale(name, 0, 1);
  }

  public static Scale clipped(String name, double[] values) {
    Axis axis = Axis.clipped(name, values);
    return new Scale(name, axis.low(), axis.high());
  }

  public double share(double value) {
    return axis().share(value);
  }

  Axis axis() {
    return new Axis(name, low, high);
  }
}
