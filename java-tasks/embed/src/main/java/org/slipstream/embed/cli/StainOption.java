package org.slipstream.embed.cli;

import org.jspecify.annotations.Nullable;
import org.slipstream.embed.encoder.EncoderDescription;
import org.slipstream.slide.stain.StainMethod;
import picocli.CommandLine.Option;

/** The {@code --stain} flag, as a picocli mixin. */
final class StainOption {
  @Option(
      names = "--stain",
      paramLabel = "METHOD",
      description =
          "none, macenko or reinhard: normalise the stain, estimated once a slide, before the encoder (default: none; macenko for retccl).")
  private @Nullable StainMethod method;

  StainMethod methodFor(EncoderDescription encoder) {
    return method == null ? encoder.stain() : method;
  }

  boolean asksToNormalise() {
    return method != null && method != StainMethod.NONE;
  }
}
