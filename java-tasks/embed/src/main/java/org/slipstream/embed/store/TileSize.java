package org.slipstream.embed.store;

import java.math.BigDecimal;
import org.slipstream.embed.encoder.EncoderDescription;
import org.slipstream.slide.tile.TileGeometry;

/**
 * The tiles to cut.
 *
 * @param pixels a tile's side
 * @param spacing µm per pixel
 */
public record TileSize(int pixels, double spacing) {
  public static final TileSize DEFAULT = new TileSize(256, 0.5);

  /** The tiles that suit an encoder. */
  public static TileSize of(EncoderDescription encoder) {
    return new TileSize(encoder.tileSize(), encoder.spacing());
  }

  static TileSize of(TileGeometry geometry) {
    return new TileSize(geometry.size(), geometry.spacing());
  }

  /** Such as {@code 256px-0.5um}. */
  @Override
  public String toString() {
    return pixels + "px-" + BigDecimal.valueOf(spacing).stripTrailingZeros().toPlainString() + "um";
  }
}
