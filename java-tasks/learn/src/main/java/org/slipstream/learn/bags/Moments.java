package org.slipstream.learn.bags;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Each feature's mean and population variance. */
public record Moments(float[] mean, float[] variance) {
  private static final int BLOCK_BYTES = 1 << 19;

  /** Reads every row once. A feature with a NaN, infinite or vast value gets no finite variance. */
  static Moments of(TileRows rows, int width) {
    int count = rows.count();
    int blockRows = Math.min(count, Math.max(1, BLOCK_BYTES / Float.BYTES / width));
    ByteBuffer block =
        ByteBuffer.allocate(blockRows * width * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    // Sums are taken around the first row, so that a large mean does not swamp a small variance.
    float[] origin = new float[width];
    double[] sums = new double[width];
    double[] squares = new double[width];
    for (int first = 0; first < count; first += blockRows) {
      rows.read(
          IntStream.range(first, Math.min(count, first + blockRows)).toArray(), block.clear());
      FloatBuffer values = block.flip().asFloatBuffer();
      if (first == 0) {
        values.get(0, origin);
      }
      addBlock(values, origin, sums, squares);
    }
    Moments moments = new Moments(new float[width], new float[width]);
    for (int j = 0; j < width; j++) {
      double shift = sums[j] / count;
      moments.mean[j] = (float) (origin[j] + shift);
      moments.variance[j] = (float) Math.max(0, squares[j] / count - shift * shift);
    }
    return moments;
  }

  private static void addBlock(
      FloatBuffer values, float[] origin, double[] sums, double[] squares) {
    float[] row = new float[origin.length];
    float[] blockSums = new float[row.length];
    float[] blockSquares = new float[row.length];
    while (values.hasRemaining()) {
      values.get(row);
      for (int j = 0; j < row.length; j++) {
        float offset = row[j] - origin[j];
        blockSums[j] += offset;
        blockSquares[j] += offset * offset;
      }
    }
    for (int j = 0; j < row.length; j++) {
      sums[j] += blockSums[j];
      squares[j] += blockSquares[j];
    }
  }

  /** The moments of a mixture. */
  static <T> Moments pooled(List<T> parts, Function<T, Moments> moments, ToIntFunction<T> weight) {
    double total = parts.stream().mapToDouble(weight::applyAsInt).sum();
    float[] origin = moments.apply(parts.get(0)).mean;
    double[] shift = new double[origin.length];
    double[] squares = new double[origin.length];
    for (T part : parts) {
      Moments own = moments.apply(part);
      double share = weight.applyAsInt(part) / total;
      for (int j = 0; j < origin.length; j++) {
        double offset = (double) own.mean[j] - origin[j];
        shift[j] += share * offset;
        squares[j] += share * (own.variance[j] + offset * offset);
      }
    }
    Moments pooled = new Moments(new float[origin.length], new float[origin.length]);
    for (int j = 0; j < origin.length; j++) {
      pooled.mean[j] = (float) (origin[j] + shift[j]);
      pooled.variance[j] = (float) Math.max(0, squares[j] - shift[j] * shift[j]);
    }
    return pooled;
  }
}
