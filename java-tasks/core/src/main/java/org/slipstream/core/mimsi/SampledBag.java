package org.slipstream.core.mimsi;

import static org.slipstream.core.mimsi.ReadRows.CHANNELS;
import static org.slipstream.core.mimsi.ReadRows.MOST_WIDTH;

import java.nio.FloatBuffer;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * What the network sees of a case: for each locus a picture of {@code coverage} tumour reads above
 * as many normal reads, drawn with replacement, and padded with zeros to 40 columns.
 */
public final class SampledBag {
  /** Ten times that of the published models; the network grows by 0.65 MB with each read. */
  public static final int MOST_COVERAGE = 1000;

  private static final int LEVELS = 256;

  private final List<ReadVector> vectors;
  private final int coverage;
  private final int[][] drawn;
  private final float[][] standardised = new float[CHANNELS][];

  /** Every vector needs a read of each sample. */
  public SampledBag(List<ReadVector> vectors, int coverage, RandomGenerator random) {
    this.vectors = vectors;
    this.coverage = coverage;
    drawn = new int[vectors.size()][height()];
    long[][] counts = new long[CHANNELS][LEVELS];
    for (int locus = 0; locus < loci(); locus++) {
      for (int row = 0; row < height(); row++) {
        ReadRows reads = source(locus, row);
        drawn[locus][row] = random.nextInt(reads.count());
        tally(reads, drawn[locus][row], counts);
      }
    }
    for (int channel = 0; channel < CHANNELS; channel++) {
      standardised[channel] = standardScores(counts[channel]);
    }
  }

  public int loci() {
    return vectors.size();
  }

  public int height() {
    return 2 * coverage;
  }

  private ReadRows source(int locus, int row) {
    return row < coverage ? vectors.get(locus).tumor() : vectors.get(locus).normal();
  }

  private static void tally(ReadRows reads, int read, long[][] counts) {
    for (int channel = 0; channel < CHANNELS; channel++) {
      for (int column = 0; column < reads.width(); column++) {
        counts[channel][reads.value(read, column, channel)]++;
      }
      counts[channel][0] += MOST_WIDTH - reads.width();
    }
  }

  /** The z-score of each level. A channel that never varies scores 0 throughout. */
  private static float[] standardScores(long[] counts) {
    double total = 0;
    double sum = 0;
    for (int level = 0; level < LEVELS; level++) {
      total += counts[level];
      sum += (double) level * counts[level];
    }
    double mean = sum / total;
    double squares = 0;
    for (int level = 0; level < LEVELS; level++) {
      squares += (level - mean) * (level - mean) * counts[level];
    }
    float[] scores = new float[LEVELS];
    for (int level = 0; squares > 0 && level < LEVELS; level++) {
      scores[level] = (float) ((level - mean) / Math.sqrt(squares / total));
    }
    return scores;
  }

  /** A cell before it is standardised. */
  public int value(int locus, int row, int column, int channel) {
    ReadRows reads = source(locus, row);
    return column < reads.width() ? reads.value(drawn[locus][row], column, channel) : 0;
  }

  /**
   * Puts one locus's picture, by row, column and channel. Each channel is standardised over the
   * whole bag, padding included.
   */
  public void putPicture(int locus, FloatBuffer target) {
    float[] cells = new float[MOST_WIDTH * CHANNELS];
    for (int row = 0; row < height(); row++) {
      for (int column = 0; column < MOST_WIDTH; column++) {
        for (int channel = 0; channel < CHANNELS; channel++) {
          cells[column * CHANNELS + channel] =
              standardised[channel][value(locus, row, column, channel)];
        }
      }
      target.put(cells);
    }
  }
}
