package org.slipstream.learn.nn;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.pytorch.engine.PtNDArray;
import ai.djl.pytorch.jni.JniUtils;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.torch.Script;
import org.slipstream.torch.Torch;

/**
 * One run of a network over some examples. It owns every tensor, its copy of the weights included,
 * so passes on different threads share nothing.
 */
public final class Pass implements AutoCloseable {
  private static final long MOST_VALUES = (Integer.MAX_VALUE - 8) / Float.BYTES;
  private static final ThreadLocal<Boolean> PREPARED = ThreadLocal.withInitial(() -> false);

  private static final class Operators {
    static {
      NativeHeap.keepFreedMemory();
    }

    static final Script SCRIPT = Script.compile(Script.source(Pass.class, "operators.torchscript"));
  }

  private final NDManager manager;
  private final float[] weights;
  private final Map<Parameter, NDArray> parameters = new HashMap<>();
  private final @Nullable SplittableRandom random;
  private final int epoch;

  private Pass(Device device, float[] weights, @Nullable SplittableRandom random, int epoch) {
    if (!PREPARED.get()) {
      Torch.useThreads(1);
      PREPARED.set(true);
    }
    JniUtils.setGradMode(random != null);
    this.manager = Torch.newManager(device);
    this.weights = weights;
    this.random = random;
    this.epoch = epoch;
  }

  /** Records gradients, and draws samples and dropout from the seed. Epochs count from 1. */
  public static Pass training(Device device, float[] weights, long seed, int epoch) {
    return new Pass(device, weights, new SplittableRandom(seed), epoch);
  }

  public static Pass inference(Device device, float[] weights) {
    return new Pass(device, weights, null, Integer.MAX_VALUE);
  }

  /** Null unless the pass trains. */
  public @Nullable SplittableRandom random() {
    return random;
  }

  /** Outside training, later than any epoch. */
  public int epoch() {
    return epoch;
  }

  public NDManager manager() {
    return manager;
  }

  public NDArray get(Parameter parameter) {
    return parameters.computeIfAbsent(
        parameter,
        unused -> {
          NDArray tensor = frozen(parameter);
          tensor.setRequiresGradient(random != null);
          return tensor;
        });
  }

  /** A parameter's value, through which no gradient flows. */
  public NDArray frozen(Parameter parameter) {
    return tensor(
        parameter.shape(),
        bytes -> bytes.asFloatBuffer().put(weights, parameter.offset(), parameter.size()));
  }

  public NDArray tensor(float[] values, long... shape) {
    return tensor(new Shape(shape), bytes -> bytes.asFloatBuffer().put(values));
  }

  /** A float tensor whose memory the caller fills in place. */
  public NDArray tensor(Shape shape, Consumer<ByteBuffer> fill) {
    if (shape.size() > MOST_VALUES) {
      throw new InputException(
          "a bag of shape " + shape + " is over the limit of 2 GB; use fewer or larger tiles");
    }
    return upload(shape, DataType.FLOAT32, fill);
  }

  public NDArray indices(long[] values) {
    return upload(
        new Shape(values.length), DataType.INT64, bytes -> bytes.asLongBuffer().put(values));
  }

  private NDArray upload(Shape shape, DataType type, Consumer<ByteBuffer> fill) {
    NDArray host = manager.create(shape, type, Device.cpu());
    if (shape.size() > 0) {
      fill.accept(host.toByteBuffer(true).order(ByteOrder.LITTLE_ENDIAN));
    }
    return host.toDevice(manager.getDevice(), false);
  }

  /** Calls a function of {@code operators.torchscript}. */
  public NDArray call(String function, Object... arguments) {
    return Operators.SCRIPT.tensor(manager, function, arguments);
  }

  public NDList callForList(String function, Object... arguments) {
    return Operators.SCRIPT.tensors(manager, function, arguments);
  }

  public NDArray dropout(NDArray x, double rate) {
    SplittableRandom source = random;
    if (source == null || rate == 0) {
      return x;
    }
    return x.mul(
        tensor(x.getShape(), bytes -> DropoutMasks.fill(bytes.asFloatBuffer(), rate, source)));
  }

  /** The gradient in the weights of a loss whose gradient in {@code outputs} is given. */
  public float[] backward(NDArray outputs, double[][] outputGradient) {
    NDArray seed =
        tensor(
            outputs.getShape(),
            bytes ->
                Arrays.stream(outputGradient)
                    .flatMapToDouble(Arrays::stream)
                    .forEachOrdered(value -> bytes.putFloat((float) value)));
    JniUtils.backward((PtNDArray) outputs, (PtNDArray) seed, false, false);
    float[] gradient = new float[weights.length];
    parameters.forEach(
        (parameter, tensor) ->
            tensor
                .getGradient()
                .toByteBuffer(true)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer()
                .get(gradient, parameter.offset(), parameter.size()));
    return gradient;
  }

  /** A matrix's rows, on the Java heap. */
  public static double[][] rowsOf(NDArray matrix) {
    float[] values = matrix.toFloatArray();
    int width = (int) matrix.size(1);
    double[][] rows = new double[values.length / width][width];
    for (int i = 0; i < values.length; i++) {
      rows[i / width][i % width] = values[i];
    }
    return rows;
  }

  @Override
  public void close() {
    manager.close();
  }
}
