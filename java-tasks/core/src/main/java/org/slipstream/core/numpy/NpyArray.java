package org.slipstream.core.numpy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.slipstream.core.InputException;

/**
 * A NumPy array. Items are counted in C order, the last axis fastest. Asking for items of another
 * kind than the array holds throws an {@link InputException} that names its file.
 */
public final class NpyArray {
  private static final Path IN_MEMORY = Path.of("array");

  private final Path source;
  private final Dtype type;
  private final int[] shape;
  private final int size;
  private final ByteBuffer data;
  private final int stride;
  private final List<?> objects;

  NpyArray(Path source, Dtype type, int[] shape, ByteBuffer data, int stride, List<?> objects) {
    this.source = source;
    this.type = type;
    this.shape = shape.clone();
    this.size = sizeOf(shape);
    this.data = data.slice().order(type.order());
    this.stride = stride;
    this.objects = objects;
  }

  /** Without a shape, the array has one axis; so too for the other factories. */
  public static NpyArray ofDoubles(double[] values, int... shape) {
    NpyArray array = allocate(Dtype.parse("<f8"), values.length, shape);
    array.data.asDoubleBuffer().put(values);
    return array;
  }

  public static NpyArray ofFloats(float[] values, int... shape) {
    NpyArray array = allocate(Dtype.parse("<f4"), values.length, shape);
    array.data.asFloatBuffer().put(values);
    return array;
  }

  public static NpyArray ofLongs(long[] values, int... shape) {
    NpyArray array = allocate(Dtype.parse("<i8"), values.length, shape);
    array.data.asLongBuffer().put(values);
    return array;
  }

  /** A view of items that are already laid out as a type code such as {@code <f8} says. */
  public static NpyArray wrapping(String typeCode, byte[] items, int... shape) {
    Dtype type = Dtype.parse(typeCode);
    int[] checked = shapeFor(items.length / type.bytes(), shape);
    return new NpyArray(IN_MEMORY, type, checked, ByteBuffer.wrap(items), type.bytes(), List.of());
  }

  /** UTF-32 text, as wide as the longest value and at least {@code leastWidth} letters. */
  public static NpyArray ofStrings(List<String> values, int leastWidth, int... shape) {
    int longest = values.stream().mapToInt(v -> (int) v.codePoints().count()).max().orElse(0);
    int width = Math.max(1, Math.max(leastWidth, longest));
    NpyArray array = allocate(Dtype.parse("<U" + width), values.size(), shape);
    for (int i = 0; i < values.size(); i++) {
      array.data.asIntBuffer().put(i * width, values.get(i).codePoints().toArray());
    }
    return array;
  }

  /** An array of arrays. The list is not copied, so it may make each cell as it is written. */
  public static NpyArray ofObjects(List<NpyArray> cells, int... shape) {
    int[] checked = shapeFor(cells.size(), shape);
    return new NpyArray(IN_MEMORY, Dtype.parse("|O"), checked, ByteBuffer.allocate(0), 0, cells);
  }

  /** A structured array of equally long columns, in the map's order. */
  public static NpyArray ofColumns(Map<String, NpyArray> columns) {
    List<Dtype.Field> fields = new ArrayList<>();
    int bytes = 0;
    for (Map.Entry<String, NpyArray> column : columns.entrySet()) {
      fields.add(new Dtype.Field(column.getKey(), column.getValue().type, bytes));
      bytes += column.getValue().type.bytes();
    }
    int rows = columns.values().iterator().next().size;
    NpyArray records = allocate(new Dtype('V', bytes, ByteOrder.LITTLE_ENDIAN, fields), rows);
    for (Dtype.Field field : fields) {
      NpyArray column = Objects.requireNonNull(columns.get(field.name()));
      shapeFor(column.size, rows);
      column.copyItems(records.data, field.offset(), bytes);
    }
    return records;
  }

  public Dtype type() {
    return type;
  }

  public int[] shape() {
    return shape.clone();
  }

  public int size() {
    return size;
  }

  public double getDouble(int index) {
    if (type.kind() != 'f') {
      return getLong(index);
    }
    int at = offsetOf(index);
    return switch (type.bytes()) {
      case Double.BYTES -> data.getDouble(at);
      case Float.BYTES -> data.getFloat(at);
      default -> fromHalf(data.getShort(at));
    };
  }

  /** Floating-point items are accepted where they are whole. */
  public long getLong(int index) {
    require(type.isNumber(), "numbers");
    if (type.kind() == 'f') {
      double value = getDouble(index);
      require(value == (long) value, "whole numbers");
      return (long) value;
    }
    int at = offsetOf(index);
    boolean signed = type.kind() == 'i';
    return switch (type.bytes()) {
      case 1 -> signed ? data.get(at) : Byte.toUnsignedLong(data.get(at));
      case 2 -> signed ? data.getShort(at) : Short.toUnsignedLong(data.getShort(at));
      case 4 -> signed ? data.getInt(at) : Integer.toUnsignedLong(data.getInt(at));
      default -> {
        require(signed || data.getLong(at) >= 0, "numbers below 2^63");
        yield data.getLong(at);
      }
    };
  }

  public String getString(int index) {
    if (type.isObject() && objects.get(index) instanceof String text) {
      return text;
    }
    require(type.isText(), "text");
    int start = offsetOf(index);
    int step = type.kind() == 'U' ? Integer.BYTES : 1;
    StringBuilder text = new StringBuilder();
    for (int at = start; at < start + type.bytes(); at += step) {
      int letter = step == 1 ? data.get(at) & 0xff : data.getInt(at);
      if (letter == 0) {
        break;
      }
      require(Character.isValidCodePoint(letter), "valid text");
      text.appendCodePoint(letter);
    }
    return text.toString();
  }

  /** One cell of an object array. */
  public NpyArray getArray(int index) {
    require(type.isObject(), "arrays");
    Object cell = objects.get(index);
    if (cell instanceof PickledArray pickled) {
      return pickled.toArray(source);
    }
    require(cell instanceof NpyArray, "arrays");
    return (NpyArray) cell;
  }

  /** One column of a structured array, as a view. */
  public NpyArray column(String name) {
    for (Dtype.Field field : type.fields()) {
      if (field.name().equals(name)) {
        ByteBuffer view = data.duplicate().position(size == 0 ? 0 : field.offset());
        return new NpyArray(source, field.type(), shape, view, stride, List.of());
      }
    }
    throw new InputException(source, "has no field " + name);
  }

  public double[] toDoubles() {
    double[] values = new double[size];
    if (type.kind() == 'f' && type.bytes() == Double.BYTES && stride == Double.BYTES) {
      data.asDoubleBuffer().get(values);
    } else {
      Arrays.setAll(values, this::getDouble);
    }
    return values;
  }

  public float[] toFloats() {
    float[] values = new float[size];
    for (int i = 0; i < size; i++) {
      values[i] = (float) getDouble(i);
    }
    return values;
  }

  public long[] toLongs() {
    return IntStream.range(0, size).mapToLong(this::getLong).toArray();
  }

  public List<String> toStrings() {
    return IntStream.range(0, size).mapToObj(this::getString).toList();
  }

  /** The items' bytes without gaps. */
  ByteBuffer packed() {
    if (stride == type.bytes()) {
      return data.slice(0, size * stride);
    }
    ByteBuffer packed = ByteBuffer.allocate(size * type.bytes());
    copyItems(packed, 0, type.bytes());
    return packed;
  }

  /** Takes this array's items as being in Fortran order, and puts them in C order. */
  NpyArray fromFortranOrder() {
    ByteBuffer ordered = ByteBuffer.allocate(size * stride);
    for (int i = 0; i < size; i++) {
      int from = 0;
      for (int axis = shape.length - 1, rest = i; axis >= 0; rest /= shape[axis--]) {
        from = from * shape[axis] + rest % shape[axis];
      }
      ordered.put(i * stride, data, from * stride, stride);
    }
    return new NpyArray(source, type, shape, ordered, stride, objects);
  }

  static int sizeOf(int[] shape) {
    long size = 1;
    for (int length : shape) {
      size *= length;
      if (length < 0 || size > Integer.MAX_VALUE) {
        throw new IllegalArgumentException("the shape is negative or has over 2 billion items");
      }
    }
    return (int) size;
  }

  private static NpyArray allocate(Dtype type, int count, int... shape) {
    if ((long) count * type.bytes() > Integer.MAX_VALUE - 8) {
      throw new InputException("a NumPy array of over 2 GB cannot be written");
    }
    ByteBuffer data = ByteBuffer.allocate(count * type.bytes());
    return new NpyArray(IN_MEMORY, type, shapeFor(count, shape), data, type.bytes(), List.of());
  }

  private static int[] shapeFor(int count, int... shape) {
    if (shape.length > 0 && sizeOf(shape) != count) {
      throw new IllegalArgumentException(count + " items do not fill " + Arrays.toString(shape));
    }
    return shape.length > 0 ? shape : new int[] {count};
  }

  private void copyItems(ByteBuffer target, int offset, int targetStride) {
    for (int i = 0; i < size; i++) {
      target.put(offset + i * targetStride, data, i * stride, type.bytes());
    }
  }

  private int offsetOf(int index) {
    return Objects.checkIndex(index, size) * stride;
  }

  private void require(boolean holds, String wanted) {
    if (!holds) {
      throw new InputException(
          source, "holds items of type " + type.code() + " where " + wanted + " are needed");
    }
  }

  private static double fromHalf(short bits) {
    int exponent = bits >> 10 & 0x1f;
    int fraction = bits & 0x3ff;
    double magnitude =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 0x1f -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb((double) (fraction | 0x400), exponent - 25);
        };
    return bits < 0 ? -magnitude : magnitude;
  }
}
