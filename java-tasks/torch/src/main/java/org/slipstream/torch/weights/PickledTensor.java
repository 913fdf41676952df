package org.slipstream.torch.weights;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.slipstream.core.pickle.Global;
import org.slipstream.core.pickle.Items;
import org.slipstream.core.pickle.Vocabulary;

/** A tensor as a PyTorch checkpoint describes it: a strided view of a storage. */
record PickledTensor(Storage storage, long offset, long[] shape, long[] strides) {
  static final Map<String, ElementType> STORAGE_TYPES =
      Map.of(
          "DoubleStorage", ElementType.F64,
          "FloatStorage", ElementType.F32,
          "HalfStorage", ElementType.F16,
          "BFloat16Storage", ElementType.BF16,
          "LongStorage", ElementType.I64,
          "IntStorage", ElementType.I32,
          "ShortStorage", ElementType.I16,
          "CharStorage", ElementType.I8,
          "ByteStorage", ElementType.U8,
          "BoolStorage", ElementType.BOOL);

  private static final int MOST_AXES = 64;

  /** A run of elements that lies beside the pickle under a key. */
  record Storage(ElementType type, String key) {
    static Storage of(Items id) {
      ElementType type = STORAGE_TYPES.get(id.get(1, Global.class).name().replace("torch.", ""));
      boolean isView = id.size() > 5 && id.get(5) != Items.NONE;
      if (type == null || isView) {
        throw new IllegalArgumentException("a storage is of an unknown kind");
      }
      return new Storage(type, id.get(2, String.class));
    }
  }

  /** Adds all that tensors may name. */
  static Vocabulary addTo(Vocabulary others) {
    return others
        .allowLabels(STORAGE_TYPES.keySet().stream().map("torch."::concat).toArray(String[]::new))
        .allow(PickledTensor::of, "torch._utils._rebuild_tensor", "torch._utils._rebuild_tensor_v2")
        .allow(
            arguments -> arguments.get(0),
            "torch._utils._rebuild_parameter",
            "torch._utils._rebuild_parameter_with_state",
            "torch.Size",
            "torch.device");
  }

  private static PickledTensor of(Items arguments) {
    long offset = arguments.get(1, Long.class);
    long[] shape = arguments.get(2, Items.class).toLongs();
    long[] strides = arguments.get(3, Items.class).toLongs();
    if (offset < 0
        || shape.length != strides.length
        || shape.length > MOST_AXES
        || Stream.of(shape, strides).flatMapToLong(Arrays::stream).anyMatch(n -> n < 0)) {
      throw new IllegalArgumentException("a tensor has an impossible shape");
    }
    return new PickledTensor(arguments.get(0, Storage.class), offset, shape, strides);
  }

  /** The strides of elements that lie side by side in row-major order. */
  static long[] denseStrides(long[] shape) {
    long[] strides = new long[shape.length];
    long stride = 1;
    for (int axis = shape.length - 1; axis >= 0; stride *= shape[axis--]) {
      strides[axis] = stride;
    }
    return strides;
  }

  boolean fitsIn(ByteBuffer elements) {
    double last = offset;
    for (int axis = 0; axis < shape.length; axis++) {
      if (shape[axis] == 0) {
        return true;
      }
      last += (shape[axis] - 1.0) * strides[axis];
    }
    return (last + 1) * storage.type().bytes() <= elements.remaining();
  }

  StoredTensor over(ByteBuffer elements) {
    return new StoredTensor(storage.type(), shape, target -> copy(elements, 0, offset, target));
  }

  private void copy(ByteBuffer elements, int axis, long start, ByteBuffer target) {
    if (!target.hasRemaining()) {
      return;
    }
    long run = 1;
    int firstDenseAxis = shape.length;
    while (firstDenseAxis > axis
        && (shape[firstDenseAxis - 1] == 1 || strides[firstDenseAxis - 1] == run)) {
      run *= shape[--firstDenseAxis];
    }
    if (firstDenseAxis == axis) {
      int bytes = storage.type().bytes();
      target.put(elements.slice((int) start * bytes, (int) run * bytes));
      return;
    }
    for (long i = 0; i < shape[axis]; i++) {
      copy(elements, axis + 1, start + i * strides[axis], target);
    }
  }
}
