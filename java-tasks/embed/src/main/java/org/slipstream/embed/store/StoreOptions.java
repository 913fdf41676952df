package org.slipstream.embed.store;

import org.jspecify.annotations.Nullable;
import org.slipstream.core.Ranges;
import org.slipstream.slide.segment.Segmenter;
import org.slipstream.slide.tile.Resize;

/**
 * How stores are filled. A null setting takes what a store already has, or else the default.
 *
 * @param minTissue the least share of a tile that the mask must cover
 * @param saveTiles whether to keep each tile's pixels as a PNG file
 * @param overwrite whether to replace, instead of refuse, results of another slide or settings
 */
public record StoreOptions(
    @Nullable Segmenter segmenter,
    @Nullable Double minTissue,
    Resize resize,
    boolean saveTiles,
    boolean overwrite,
    int threads) {

  public StoreOptions {
    if (minTissue != null) {
      Ranges.require("the least tissue share", minTissue, 0, 1);
    }
  }

  public static StoreOptions defaults() {
    return new StoreOptions(
        null, null, Resize.DOWN, false, false, Runtime.getRuntime().availableProcessors());
  }
}
