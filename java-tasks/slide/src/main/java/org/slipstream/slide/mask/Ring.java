package org.slipstream.slide.mask;

import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A closed polygon; the last point connects to the first. */
public record Ring(double[] xs, double[] ys) {
  /** Collects points. */
  public static final class Builder {
    private double[] xs = new double[8];
    private double[] ys = new double[8];
    private int count;

    /** Adds a point unless it repeats the last. */
    public Builder add(double x, double y) {
      if (count > 0 && xs[count - 1] == x && ys[count - 1] == y) {
        return this;
      }
      if (count == xs.length) {
        xs = Arrays.copyOf(xs, 2 * count);
        ys = Arrays.copyOf(ys, 2 * count);
      }
      xs[count] = x;
      ys[count++] = y;
      return this;
    }

    public Ring build() {
      return new Ring(Arrays.copyOf(xs, count), Arrays.copyOf(ys, count));
    }
  }

  public int size() {
    return xs.length;
  }

  public double area() {
    double twice = 0;
    for (int i = 0, last = size() - 1; i < size(); last = i++) {
      twice += xs[last] * ys[i] - xs[i] * ys[last];
    }
    return Math.abs(twice) / 2;
  }

  public Rectangle2D bounds() {
    Rectangle2D bounds = new Rectangle2D.Double(xs[0], ys[0], 0, 0);
    for (int i = 1; i < size(); i++) {
      bounds.add(xs[i], ys[i]);
    }
    return bounds;
  }

  public Ring map(DoubleUnaryOperator newX, DoubleUnaryOperator newY) {
    Ring mapped = new Ring(new double[size()], new double[size()]);
    for (int i = 0; i < size(); i++) {
      mapped.xs[i] = newX.applyAsDouble(xs[i]);
      mapped.ys[i] = newY.applyAsDouble(ys[i]);
    }
    return mapped;
  }

  /** Whether a point lies inside, and not on the border. */
  public boolean strictlyContains(double x, double y) {
    boolean inside = false;
    for (int i = 0, last = size() - 1; i < size(); last = i++) {
      double side = (xs[i] - xs[last]) * (y - ys[last]) - (x - xs[last]) * (ys[i] - ys[last]);
      if (side == 0 && (x - xs[i]) * (x - xs[last]) <= 0 && (y - ys[i]) * (y - ys[last]) <= 0) {
        return false;
      }
      inside ^= ys[i] > y != ys[last] > y && side > 0 == ys[i] > ys[last];
    }
    return inside;
  }
}
