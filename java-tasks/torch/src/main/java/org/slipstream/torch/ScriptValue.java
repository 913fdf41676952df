package org.slipstream.torch;

import ai.djl.ndarray.NDArray;
import ai.djl.pytorch.engine.PtNDArray;
import ai.djl.pytorch.jni.IValue;
import java.util.List;

/**
 * A value of any TorchScript type that stays inside LibTorch, such as a layer's packed weights. It
 * can be passed to any number of calls, from any thread, until it is closed.
 */
public final class ScriptValue implements AutoCloseable {
  private final IValue value;

  ScriptValue(IValue value) {
    this.value = value;
  }

  IValue value() {
    return value;
  }

  static IValue convert(Object argument) {
    if (argument instanceof NDArray tensor) {
      return IValue.from((PtNDArray) tensor);
    } else if (argument instanceof List<?> tensors) {
      return IValue.listFrom(tensors.toArray(PtNDArray[]::new));
    } else if (argument instanceof Integer || argument instanceof Long) {
      return IValue.from(((Number) argument).longValue());
    } else if (argument instanceof Number number) {
      return IValue.from(number.doubleValue());
    } else if (argument instanceof Boolean flag) {
      return IValue.from(flag);
    } else if (argument instanceof String text) {
      return IValue.from(text);
    } else if (argument instanceof long[] integers) {
      return IValue.listFrom(integers);
    } else if (argument instanceof double[] numbers) {
      return IValue.listFrom(numbers);
    }
    throw new IllegalArgumentException("TorchScript cannot take a " + argument.getClass());
  }

  @Override
  public void close() {
    value.close();
  }
}
