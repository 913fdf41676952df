package org.slipstream.torch.weights;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.slipstream.core.InputException;
import org.slipstream.core.io.InputFiles;

/** The named tensors of a weight file. Every refusal names the file, the tensor and its shape. */
public final class Weights {
  private final Path file;
  private final Map<String, StoredTensor> tensors;
  private final Map<String, String> metadata;

  public Weights(Path file, Map<String, StoredTensor> tensors, Map<String, String> metadata) {
    this.file = file;
    this.tensors = Collections.unmodifiableMap(new LinkedHashMap<>(tensors));
    this.metadata = Map.copyOf(metadata);
  }

  public Path file() {
    return file;
  }

  public Map<String, String> metadata() {
    return metadata;
  }

  /** In the file's order. */
  public Set<String> names() {
    return tensors.keySet();
  }

  public boolean has(String name) {
    return tensors.containsKey(name);
  }

  public StoredTensor get(String name) {
    StoredTensor tensor = tensors.get(name);
    if (tensor == null) {
      throw new InputException(file, "has no tensor " + name);
    }
    return tensor;
  }

  /** The tensors whose names start with a prefix, without it. */
  public Weights under(String prefix) {
    Map<String, StoredTensor> inner = new LinkedHashMap<>();
    tensors.forEach(
        (name, tensor) -> {
          if (name.startsWith(prefix)) {
            inner.put(name.substring(prefix.length()), tensor);
          }
        });
    return new Weights(file, inner, metadata);
  }

  /** The tensor, if it is there with exactly this shape. */
  public StoredTensor require(String name, long... shape) {
    if (!has(name)) {
      throw new InputException(
          file, "has no tensor " + name + " of shape " + Arrays.toString(shape));
    }
    StoredTensor tensor = get(name);
    String found = "tensor " + name + " has shape " + Arrays.toString(tensor.shape());
    if (!Arrays.equals(tensor.shape(), shape)) {
      throw new InputException(file, found + ", but " + Arrays.toString(shape) + " is needed");
    }
    if (tensor.elements() * Math.max(tensor.type().bytes(), Float.BYTES) / Float.BYTES
        > StoredTensor.MOST_ELEMENTS) {
      throw new InputException(file, found + ", which is over the limit of 2 GB");
    }
    return tensor;
  }

  /** Reads a tensor of this shape as floats, without LibTorch. */
  public float[] floats(String name, long... shape) {
    StoredTensor tensor = require(name, shape);
    float[] values = new float[(int) tensor.elements()];
    ByteBuffer bytes = ByteBuffer.allocate(values.length * Float.BYTES);
    read(tensor, bytes);
    bytes.clear().asFloatBuffer().get(values);
    return values;
  }

  /** Reads a tensor of this shape as float32 onto the manager's device. */
  public NDArray load(NDManager manager, String name, long... shape) {
    StoredTensor tensor = require(name, shape);
    try (NDManager host = manager.newSubManager(Device.cpu())) {
      NDArray array = host.create(new Shape(shape), DataType.FLOAT32);
      if (tensor.elements() > 0) {
        read(tensor, array.toByteBuffer(true));
      }
      NDArray placed = array.toDevice(manager.getDevice(), false);
      placed.attach(manager);
      return placed;
    }
  }

  private void read(StoredTensor tensor, ByteBuffer target) {
    try {
      tensor.readFloats(target.order(ByteOrder.LITTLE_ENDIAN));
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }
}
