package org.slipstream.embed.encoder;

import com.fasterxml.jackson.databind.JsonNode;
import org.slipstream.core.io.Json;

/** Distances between feature vectors. */
final class Vectors {
  private Vectors() {}

  static float[][] of(JsonNode rows) {
    return Json.mapper().convertValue(rows, float[][].class);
  }

  /**
   * The largest distance between two rows, over the expected row's length. Stricter than cosine.
   */
  static double relativeError(float[][] found, float[][] expected) {
    if (found.length != expected.length || found[0].length != expected[0].length) {
      throw new AssertionError("the shapes differ");
    }
    double worst = 0;
    for (int row = 0; row < found.length; row++) {
      double error = 0;
      double length = 0;
      for (int i = 0; i < found[row].length; i++) {
        error += Math.pow(found[row][i] - expected[row][i], 2);
        length += Math.pow(expected[row][i], 2);
      }
      worst = Math.max(worst, Math.sqrt(error / length));
    }
    return worst;
  }
}
