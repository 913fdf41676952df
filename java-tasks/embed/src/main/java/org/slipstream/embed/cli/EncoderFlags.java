package org.slipstream.embed.cli;

import org.slipstream.embed.Precision;
import org.slipstream.embed.encoder.EncoderOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of every command that runs a tile encoder, as a picocli mixin. */
final class EncoderFlags {
  @Mixin private WeightsOption weights;

  @Option(
      names = "--precision",
      paramLabel = "P",
      description = "fp32 (default); int8 for speed on a CPU; fp16 or bf16 on a GPU.")
  private Precision precision = Precision.FP32;

  @Option(
      names = "--batch-size",
      paramLabel = "N",
      description =
          "Tiles per batch on a GPU; halves when memory runs out (default: ${DEFAULT-VALUE}).")
  private int batchSize = EncoderOptions.DEFAULT_BATCH_SIZE;

  EncoderOptions options(String device, int threads) {
    return new EncoderOptions(weights.path(), device, precision, batchSize, threads);
  }
}
