package org.slipstream.embed.geometry;

import java.util.Comparator;
import java.util.stream.Stream;

/** UMAP's similarity of two laid-out points at a distance d: {@code 1 / (1 + a d^2b)}. */
record UmapCurve(double a, double b) {
  private static final int SAMPLES = 300;
  private static final double RANGE = 3;

  /** The least-squares fit to a curve that is 1 up to a distance and falls exponentially after. */
  static UmapCurve flatUpTo(double minimumDistance) {
    UmapCurve best = new UmapCurve(1, 1);
    double step = 0.5;
    while (step > 1e-5) {
      UmapCurve next =
          best.around(step)
              .min(Comparator.comparingDouble(curve -> curve.misfit(minimumDistance)))
              .orElseThrow();
      step = next.equals(best) ? step / 2 : step;
      best = next;
    }
    return best;
  }

  private Stream<UmapCurve> around(double step) {
    return Stream.of(
        this,
        new UmapCurve(a * (1 + step), b),
        new UmapCurve(a * (1 - step), b),
        new UmapCurve(a, b * (1 + step)),
        new UmapCurve(a, b * (1 - step)));
  }

  private double misfit(double minimumDistance) {
    double squares = 0;
    for (int i = 0; i < SAMPLES; i++) {
      double distance = RANGE * i / (SAMPLES - 1);
      double wanted = Math.exp(Math.min(0, minimumDistance - distance));
      double error = 1 / (1 + a * Math.pow(distance, 2 * b)) - wanted;
      squares += error * error;
    }
    return squares;
  }

  /** The step per unit of the gap between two linked points; negative, so they approach. */
  double attraction(double squared) {
    double scaled = a * Math.pow(squared, b);
    return squared == 0 ? 0 : -2 * b * scaled / (squared * (1 + scaled));
  }

  double repulsion(double squared) {
    return 2 * b / ((0.001 + squared) * (1 + a * Math.pow(squared, b)));
  }
}
