package org.slipstream.embed.store;

import org.slipstream.core.results.SlideFolder;
import org.slipstream.embed.encoder.EncoderDescription;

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

  /** Where tiles of this size are listed, or would be if they were cut now. */
  SlideFolder.Tiling in(SlideFolder store) {
    return store.tiling(pixels, spacing);
  }

  /** Such as {@code 256px-0.5um}. */
  @Override
  public String toString() {
    return SlideFolder.tilingName(pixels, spacing);
  }
}
