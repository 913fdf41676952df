package org.slipstream.learn.bags;

import java.nio.ByteBuffer;

/** A matrix of tiles by features, wherever it is kept. Thread-safe. */
public interface TileRows {
  /** Tiles' top left corners and side, in level-0 pixels; the side is 0 if unknown. */
  record Positions(long[] x, long[] y, int extent) {}

  int count();

  /** Appends the rows, whose numbers ascend, to a little-endian buffer of floats. */
  void read(int[] rows, ByteBuffer target);

  /** All zero where the source has no positions. */
  Positions positions();
}
