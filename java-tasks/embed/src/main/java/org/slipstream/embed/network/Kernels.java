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
  private final Precision precision;
  private final List<ScriptValue> packed = new ArrayList<>();

  private Kernels(Weights weights, Device device, Precision precision, List<String> sources) {
    this.weights = weights;
    this.device = device;
    this.precision = precision;
    int scalarType =
        switch (precision) {
          case FP16 -> 5;
          case BF16 -> 15;
          default -> 6;
        };
    StringBuilder text = new StringBuilder("def number_type() -> int:\n  return " + scalarType);
    sources.forEach(name -> text.append('\n').append(Script.source(Kernels.class, name + ".jit")));
    script = Script.compileForInference(text.toString());
  }

  /**
   * The fastest layers for inputs of one size.
   *
   * @param network names the files with the network's own functions
   */
  static Kernels forTiles(
      List<String> network, Weights weights, Device device, Precision precision) {
    boolean oneDnn = X86 && !device.isGpu();
    if (precision == Precision.INT8 && !oneDnn) {
      throw new InputException("int8 needs an x86-64 processor; on a GPU use fp16 or bf16");
    }
    List<String> sources = new ArrayList<>(List.of("common"));
    if (!oneDnn || precision == Precision.FP16 || precision == Precision.BF16) {
      sources.add("float");
    } else {
      sources.addAll(List.of(precision == Precision.INT8 ? "int8" : "onednn", "pointwise"));
    }
    sources.addAll(network);
    return new Kernels(weights, device, precision, sources);
  }

  static Kernels forText(Weights weights, Device device) {
    return new Kernels(weights, device, Precision.FP32, List.of("common", "float", "transformer"));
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
    try (input) {
      return call(function, input, more);
    }
  }

  NDArray call(String function, NDArray input, Object... more) {
    Object[] arguments = new Object[more.length + 1];
    arguments[0] = input;
    System.arraycopy(more, 0, arguments, 1, more.length);
    return script.tensor(input.getManager(), function, arguments);
  }

  /** A model that normalises tiles to [tile, channel, y, x], stored channels last, and goes on. */
  TileModel model(Preprocessing input, UnaryOperator<NDArray> network) {
    double[] scaleAndShift = input.scaleAndShift();
    TileModel model =
        new TileModel() {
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
    if (precision == Precision.INT8) {
      model.encode(List.of(CalibrationTile.of(input.size())));
    }
    return model;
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
