package org.slipstream.core.numpy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.pickle.Items;
import org.slipstream.core.pickle.PickleWriter;
import org.slipstream.core.pickle.Stateful;
import org.slipstream.core.pickle.Vocabulary;

/** An array as NumPy pickles it: made empty, then given its shape, type and items. */
final class PickledArray implements Stateful {
  private @Nullable Dtype type;
  private int[] shape = {};
  private boolean fortranOrder;
  private ByteBuffer data = ByteBuffer.allocate(0);
  private List<Object> objects = List.of();

  /** An item type, whose byte order comes after its code. */
  static final class Type implements Stateful {
    private final String code;
    private String order = "";

    Type(Items arguments) {
      code = arguments.get(0, String.class);
    }

    @Override
    public void restore(Object state) {
      order = Items.as(state, Items.class).get(1, String.class);
    }
  }

  /** The form of protocol 5: bytes, type, shape and order. */
  static PickledArray fromBuffer(Items arguments) {
    PickledArray array = new PickledArray();
    array.fill(arguments.get(2), arguments.get(1), "F".equals(arguments.get(3)), arguments.get(0));
    return array;
  }

  @Override
  public void restore(Object state) {
    Items parts = Items.as(state, Items.class);
    fill(parts.get(1), parts.get(2), parts.get(3, Boolean.class), parts.get(4));
  }

  private void fill(Object lengths, Object itemType, boolean fortran, Object items) {
    Type pickledType = Items.as(itemType, Type.class);
    type = Dtype.parse(pickledType.order + pickledType.code);
    shape =
        Arrays.stream(Items.as(lengths, Items.class).toLongs())
            .mapToInt(Math::toIntExact)
            .toArray();
    long size = NpyArray.sizeOf(shape);
    if (type.isObject()) {
      // NumPy lists objects in C order, whatever the array's own order.
      objects = List.copyOf(Items.as(items, Items.class).asList());
    } else {
      data = Vocabulary.bytes(items);
    }
    fortranOrder = fortran && !type.isObject();
    if (type.isObject() ? objects.size() != size : data.remaining() != size * type.bytes()) {
      throw new IllegalArgumentException("an array's items do not fill its shape");
    }
  }

  NpyArray toArray(Path source) {
    if (type == null) {
      throw new InputException(source, "is damaged: an array in it was never filled");
    }
    NpyArray array = new NpyArray(source, type, shape, data, type.bytes(), objects);
    return fortranOrder ? array.fromFortranOrder() : array;
  }

  static void write(PickleWriter out, NpyArray array) throws IOException {
    begin(out, array.type(), array.shape());
    if (array.type().isObject()) {
      out.beginList();
      for (int i = 0; i < array.size(); i++) {
        write(out, array.getArray(i));
      }
      out.endList();
    } else {
      out.bytes(array.packed());
    }
    out.endState();
  }

  /** Everything before the items, which the caller follows with the end of the state. */
  static void begin(PickleWriter out, Dtype type, int[] shape) throws IOException {
    if (!type.isObject() && !type.isNumber()) {
      throw new IllegalArgumentException("an object array's cells must hold numbers");
    }
    // NumPy 2 still reads this module name, and NumPy 1 knows no other.
    out.global("numpy.core.multiarray", "_reconstruct").begin().global("numpy", "ndarray");
    out.integers(0).bytes(ByteBuffer.wrap(new byte[] {'b'})).endCall();
    out.begin().integer(1).integers(Arrays.stream(shape).asLongStream().toArray());
    out.global("numpy", "dtype").begin().text(type.isObject() ? "O8" : type.code().substring(1));
    out.flag(false).flag(true).endCall();
    out.begin().integer(3).text(type.code().substring(0, 1)).none().none().none();
    int objectFlags = 63;
    out.integer(-1).integer(-1).integer(type.isObject() ? objectFlags : 0).endState().flag(false);
  }
}
