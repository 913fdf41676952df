package org.slipstream.embed.network;

import java.nio.FloatBuffer;

/** A square image of one quantity, and the statistics that {@link ColourTexture} takes of it. */
record Plane(int side, float[] values) {
  private static final int HISTOGRAM_BINS = 12;
  private static final int NEIGHBOURS = 8;

  /** A neighbour counts as higher only by this margin, so that flat noise is one pattern. */
  private static final float PATTERN_MARGIN = 0.01f;

  /** Brings typical differences between neighbours to the range of the other features. */
  private static final float CONTRAST_GAIN = 4;

  /** Averages each two by two pixels. */
  Plane halved() {
    int half = side / 2;
    float[] smaller = new float[half * half];
    for (int y = 0; y < half; y++) {
      for (int x = 0, at = 2 * y * side; x < half; x++, at += 2) {
        smaller[y * half + x] =
            (values[at] + values[at + 1] + values[at + side] + values[at + side + 1]) / 4;
      }
    }
    return new Plane(half, smaller);
  }

  /** The mean and the standard deviation. */
  void putMoments(FloatBuffer features) {
    double sum = 0;
    double squares = 0;
    for (double value : values) {
      sum += value;
      squares += value * value;
    }
    double mean = sum / values.length;
    features.put((float) mean);
    features.put((float) Math.sqrt(Math.max(0, squares / values.length - mean * mean)));
  }

  /** Values beyond the ends count in the outer bins. */
  void putHistogram(FloatBuffer features, float low, float high) {
    int[] counts = new int[HISTOGRAM_BINS];
    float binsPerUnit = HISTOGRAM_BINS / (high - low);
    for (float value : values) {
      counts[Math.max(0, Math.min(HISTOGRAM_BINS - 1, (int) ((value - low) * binsPerUnit)))]++;
    }
    putRootShares(features, counts, values.length);
  }

  /** The mean absolute difference between neighbours, across and down. */
  float contrast() {
    double sum = 0;
    for (int y = 0; y < side; y++) {
      for (int at = y * side + 1; at < (y + 1) * side; at++) {
        sum += Math.abs(values[at] - values[at - 1]);
      }
    }
    for (int at = side; at < values.length; at++) {
      sum += Math.abs(values[at] - values[at - side]);
    }
    return (float) (CONTRAST_GAIN * sum / Math.max(1, 2 * side * (side - 1)));
  }

  /** Ten bins: the number of higher neighbours if they form one arc, and one for all others. */
  void putPatterns(FloatBuffer features) {
    int[] ring = {-side - 1, -side, -side + 1, 1, side + 1, side, side - 1, -1};
    int[] counts = new int[NEIGHBOURS + 2];
    for (int y = 1; y < side - 1; y++) {
      for (int at = y * side + 1; at < (y + 1) * side - 1; at++) {
        float threshold = values[at] + PATTERN_MARGIN;
        int higher = 0;
        for (int step : ring) {
          higher = higher << 1 | Float.floatToRawIntBits(threshold - values[at + step]) >>> 31;
        }
        int turned = higher >> 1 | (higher & 1) << NEIGHBOURS - 1;
        counts[
            Integer.bitCount(higher ^ turned) <= 2 ? Integer.bitCount(higher) : NEIGHBOURS + 1]++;
      }
    }
    putRootShares(features, counts, (side - 2) * (side - 2));
  }

  /** Square roots make the distance between two histograms Hellinger's. */
  private static void putRootShares(FloatBuffer features, int[] counts, int total) {
    for (int count : counts) {
      features.put((float) Math.sqrt((double) count / total));
    }
  }
}
