package org.slipstream.core.arrow;

import java.util.List;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;

/** The Arrow column types that artifacts use. */
public final class Columns {
  private Columns() {}

  public static Field text(String name) {
    return Field.notNullable(name, ArrowType.Utf8.INSTANCE);
  }

  public static Field int32(String name) {
    return Field.notNullable(name, new ArrowType.Int(32, true));
  }

  public static Field int64(String name) {
    return Field.notNullable(name, new ArrowType.Int(64, true));
  }

  public static Field float32(String name) {
    return Field.notNullable(name, new ArrowType.FloatingPoint(FloatingPointPrecision.SINGLE));
  }

  public static Field float64(String name) {
    return Field.notNullable(name, new ArrowType.FloatingPoint(FloatingPointPrecision.DOUBLE));
  }

  public static Field list(String name, Field item) {
    return new Field(name, FieldType.notNullable(ArrowType.List.INSTANCE), List.of(item));
  }

  /** A fixed number of float32 values per row. */
  public static Field vector(String name, int width) {
    return new Field(
        name, FieldType.notNullable(new ArrowType.FixedSizeList(width)), List.of(float32("item")));
  }
}
