package org.slipstream.msi.io;

import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.complex.ListVector;
import org.apache.arrow.vector.types.pojo.Field;
import org.slipstream.core.arrow.Columns;

/** Arrow columns whose rows are lists of whole numbers. */
public final class IntLists {
  public static final int BATCH_ROWS = 1 << 14;

  private IntLists() {}

  public static Field field(String name) {
    return Columns.list(name, Columns.int32("item"));
  }

  /** Rows must be set in order. */
  public static void set(ListVector column, int row, int[] values) {
    int start = column.startNewValue(row);
    IntVector items = (IntVector) column.getDataVector();
    for (int i = 0; i < values.length; i++) {
      items.setSafe(start + i, values[i]);
    }
    column.endValue(row, values.length);
  }

  public static int[] get(ListVector column, int row) {
    IntVector items = (IntVector) column.getDataVector();
    int start = column.getElementStartIndex(row);
    int end = column.getElementEndIndex(row);
    if (start < 0 || end < start || end > items.getValueCapacity()) {
      throw new IllegalArgumentException("a list is out of range");
    }
    int[] values = new int[end - start];
    for (int i = 0; i < values.length; i++) {
      values[i] = items.get(start + i);
    }
    return values;
  }
}
