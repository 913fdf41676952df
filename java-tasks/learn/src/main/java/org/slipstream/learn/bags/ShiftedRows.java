package org.slipstream.learn.bags;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;

/** Tile features, each less the same offset. */
record ShiftedRows(TileRows rows, float[] offset) implements TileRows {
  @Override
  public int count() {
    return rows.count();
  }

  @Override
  public void read(int[] numbers, ByteBuffer target) {
    FloatBuffer values = target.asFloatBuffer();
    rows.read(numbers, target);
    float[] row = new float[offset.length];
    for (int i = 0; i < numbers.length; i++) {
      values.get(i * row.length, row);
      subtract(row, offset);
      values.put(i * row.length, row);
    }
  }

  static void subtract(float[] row, float[] offset) {
    for (int j = 0; j < row.length; j++) {
      row[j] -= offset[j];
    }
  }

  @Override
  public Positions positions() {
    return rows.positions();
  }
}
