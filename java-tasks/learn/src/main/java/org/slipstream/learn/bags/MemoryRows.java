package org.slipstream.learn.bags;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import org.slipstream.core.features.TileFeatures;

/** Tile features on the heap. */
record MemoryRows(TileFeatures features) implements TileRows {
  @Override
  public int count() {
    return features.tiles();
  }

  @Override
  public void read(int[] rows, ByteBuffer target) {
    int width = features.space().dimension();
    FloatBuffer floats = target.asFloatBuffer();
    for (int row : rows) {
      floats.put(features.values(), row * width, width);
    }
    target.position(target.position() + floats.position() * Float.BYTES);
  }

  @Override
  public Positions positions() {
    return new Positions(features.x(), features.y(), features.tileExtent());
  }
}
