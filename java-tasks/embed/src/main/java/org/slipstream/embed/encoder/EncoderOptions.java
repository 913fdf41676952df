package org.slipstream.embed.encoder;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Ranges;
import org.slipstream.embed.Precision;

/**
 * How to run an encoder.
 *
 * @param weights a weight file or its folder; null takes them from the cache or the hub
 * @param device {@code auto}, {@code cpu}, {@code cuda} or {@code cuda:N}
 * @param batchSize tiles per batch on a GPU; on the CPU each thread takes one tile at a time
 */
public record EncoderOptions(
    @Nullable Path weights, String device, Precision precision, int batchSize, int threads) {
  public static final int DEFAULT_BATCH_SIZE = 64;
  private static final int LARGEST_BATCH = 4096;

  public EncoderOptions {
    Ranges.require("the batch size", batchSize, 1, LARGEST_BATCH);
    if (threads < 1) {
      throw new InputException("at least one thread is needed, not " + threads);
    }
  }

  /** Full precision, on the first GPU or else on all cores. */
  public static EncoderOptions defaults() {
    return new EncoderOptions(
        null,
        "auto",
        Precision.FP32,
        DEFAULT_BATCH_SIZE,
        Runtime.getRuntime().availableProcessors());
  }

  public EncoderOptions withWeights(@Nullable Path other) {
    return new EncoderOptions(other, device, precision, batchSize, threads);
  }

  public EncoderOptions withDevice(String other) {
    return new EncoderOptions(weights, other, precision, batchSize, threads);
  }

  public EncoderOptions withPrecision(Precision other) {
    return new EncoderOptions(weights, device, other, batchSize, threads);
  }
}
