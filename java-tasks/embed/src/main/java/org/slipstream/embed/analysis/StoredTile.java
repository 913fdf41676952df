package org.slipstream.embed.analysis;

import org.slipstream.core.features.TileFeatures;

/** A tile of one of the {@link EmbeddedSlides}: its corner and side in level-0 pixels. */
record StoredTile(int slide, long x, long y, int extent) {
  static StoredTile of(int slide, TileFeatures features, int tile) {
    return new StoredTile(slide, features.x()[tile], features.y()[tile], features.tileExtent());
  }
}
