package org.slipstream.embed.network;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.slipstream.core.InputException;
import org.slipstream.embed.Precision;
import org.slipstream.embed.TileModel;
import org.slipstream.slide.RgbImage;
import org.slipstream.torch.Script;
import org.slipstream.torch.ScriptValue;
import org.slipstream.torch.Torch;
import org.slipstream.torch.weights.Weights;

/** A network's TorchScript functions, chosen for a device and precision, and its packed weights. */
final class Kernels implements AutoCloseable {
  private static final boolean X86 =
      List.of("amd64", "x86_64").contains(System.getProperty("os.arch"));

  private final Script script;
  private final Weights weights;
  private final Device device;
  private final List<ScriptValue> packed = new ArrayList<>();

  private Kernels(Weights weights, Device device, Precision precision, String... sources) {
    if (precision == Precision.INT8 && !hasOneDnn(device)) {
      throw new InputException("int8 needs an x86-64 processor; on a GPU use fp16 or bf16");
    }
    this.weights = weights;
    this.device = device;
    int type = precision == Precision.FP16 ? 5 : precision == Precision.BF16 ? 15 : 6;
    script =
        Script.compileForInference(
            Arrays.stream(sources)
                .map(name -> Script.source(Kernels.class, name + ".jit"))
                .collect(
                    Collectors.joining(
                        "\n", "def number_type() -> int:\n  return " + type + "\n", "")));
  }

  static Kernels forTransformer(Weights weights, Device device, Precision precision) {
    return precision == Precision.INT8
        ? new Kernels(weights, device, precision, "input", "int8", "linear-int8", "transformer")
        : new Kernels(weights, device, precision, "input", "linear-float", "transformer");
  }

  static Kernels forResNet(Weights weights, Device device, Precision precision) {
    if (precision == Precision.INT8) {
      return new Kernels(weights, device, precision, "input", "int8", "conv-int8", "resnet");
    }
    boolean fused = precision == Precision.FP32 && hasOneDnn(device);
    return new Kernels(
        weights, device, precision, "input", fused ? "conv-onednn" : "conv-float", "resnet");
  }

  private static boolean hasOneDnn(Device device) {
    return X86 && !device.isGpu();
  }

  /** Builds something that owns these kernels, and frees them if that fails. */
  <T> T build(Function<Kernels, T> builder) {
    try {
      return builder.apply(this);
    } catch (RuntimeException problem) {
      close();
      throw problem;
    }
  }

  /**
   * Calls a function once and keeps its result. {@link Parameter}s and lists of them are read from
   * the weight file for the call only, so that loading needs little more memory than the result.
   */
  ScriptValue pack(String function, Object... arguments) {
    try (NDManager scratch = newManager()) {
      Object[] loaded = Arrays.stream(arguments).map(each -> load(scratch, each)).toArray();
      ScriptValue value = script.value(function, loaded);
      packed.add(value);
      return value;
    }
  }

  private Object load(NDManager manager, Object argument) {
    if (argument instanceof Parameter parameter) {
      return weights.load(manager, parameter.name(), parameter.shape());
    }
    return argument instanceof List<?> list
        ? list.stream().map(each -> load(manager, each)).toList()
        : argument;
  }

  NDManager newManager() {
    return Torch.newManager(device);
  }

  /** Calls a function on a tensor, which is freed: a network holds one activation at a time. */
  NDArray step(String function, NDArray input, Object... more) {
    Object[] arguments = new Object[more.length + 1];
    arguments[0] = input;
    System.arraycopy(more, 0, arguments, 1, more.length);
    try (input) {
      return script.tensor(input.getManager(), function, arguments);
    }
  }

  /** A model that normalises tiles to [tile, channel, y, x], stored channels last, and goes on. */
  TileModel model(Preprocessing input, UnaryOperator<NDArray> network) {
    double[] scaleAndShift = input.scaleAndShift();
    return new TileModel() {
      @Override
      public float[][] encode(List<RgbImage> tiles) {
        try (NDManager manager = newManager()) {
          return rows(network.apply(step("normalise", pixels(manager, tiles), scaleAndShift)));
        }
      }

      @Override
      public void close() {
        Kernels.this.close();
      }
    };
  }

  /** Bytes as [tile, y, x, channel] on the manager's device. */
  static NDArray pixels(NDManager manager, List<RgbImage> tiles) {
    RgbImage first = tiles.get(0);
    Shape shape = new Shape(tiles.size(), first.height(), first.width(), RgbImage.CHANNELS);
    NDArray pixels = manager.newSubManager(Device.cpu()).create(shape, DataType.UINT8);
    ByteBuffer memory = pixels.toByteBuffer(true);
    tiles.forEach(tile -> memory.put(tile.pixels()));
    return pixels.toDevice(manager.getDevice(), false);
  }

  /** Splits a tensor along its first axis. */
  static float[][] rows(NDArray tensor) {
    float[] values = tensor.toType(DataType.FLOAT32, false).toFloatArray();
    float[][] rows = new float[(int) tensor.getShape().get(0)][];
    int width = values.length / rows.length;
    Arrays.setAll(rows, row -> Arrays.copyOfRange(values, row * width, (row + 1) * width));
    return rows;
  }

  @Override
  public void close() {
    packed.forEach(ScriptValue::close);
    script.close();
  }
}
