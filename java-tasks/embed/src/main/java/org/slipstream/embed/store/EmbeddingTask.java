package org.slipstream.embed.store;

import java.util.List;
import org.slipstream.embed.encoder.EncoderDescription;
import org.slipstream.embed.encoder.EncoderOptions;
import org.slipstream.slide.stain.StainMethod;

/**
 * One encoder's part in a {@link StoreRun}.
 *
 * @param options their device is replaced by each of {@code devices}
 * @param devices where it may run; slides go to whichever is free
 */
public record EmbeddingTask(
    EncoderDescription encoder,
    TileSize tiles,
    EncoderOptions options,
    List<String> devices,
    StainMethod stain) {
  /** With the encoder's usual stain. */
  public EmbeddingTask(
      EncoderDescription encoder, TileSize tiles, EncoderOptions options, List<String> devices) {
    this(encoder, tiles, options, devices, encoder.stain());
  }

  /** With the encoder's own tile size, on the options' device. */
  public static EmbeddingTask of(EncoderDescription encoder, EncoderOptions options) {
    return new EmbeddingTask(encoder, TileSize.of(encoder), options, List.of(options.device()));
  }
}
