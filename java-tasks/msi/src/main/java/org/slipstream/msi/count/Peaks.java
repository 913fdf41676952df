package org.slipstream.msi.count;

/** The statistic of mSINGS: how many lengths stand out from the noise. */
public final class Peaks {
  public static final int DEFAULT_MIN_DEPTH = 30;
  public static final int NOT_CALLABLE = -1;

  private static final double NOISE = 0.05;

  private Peaks() {}

  /** The number of peaks, or {@link #NOT_CALLABLE} if the histogram is too shallow or too flat. */
  public static int of(LengthHistogram lengths, int minDepth) {
    int depth = lengths.depth();
    boolean callable =
        depth > 0 && depth >= minDepth && (double) lengths.count(lengths.mode()) / depth >= NOISE;
    return callable ? between(lengths, lengths.first(), lengths.last()) : NOT_CALLABLE;
  }

  /** The peaks from one length to another, both included. */
  public static int between(LengthHistogram lengths, int shortest, int longest) {
    double floor = lengths.count(lengths.mode()) * NOISE;
    int peaks = 0;
    for (int length = shortest; length <= longest; length++) {
      peaks += lengths.count(length) > floor ? 1 : 0;
    }
    return peaks;
  }
}
