package org.slipstream.embed.network;

/** The resampling kernels that encoders were trained with. */
public enum Filter {
  BILINEAR(1),
  BICUBIC(2);

  final int radius;

  Filter(int radius) {
    this.radius = radius;
  }

  double weight(double distance) {
    double x = Math.abs(distance);
    if (x >= radius) {
      return 0;
    }
    if (this == BILINEAR) {
      return 1 - x;
    }
    // Keys' cubic with a = -0.5.
    return x < 1 ? (1.5 * x - 2.5) * x * x + 1 : (((x - 5) * x + 8) * x - 4) * -0.5;
  }
}
