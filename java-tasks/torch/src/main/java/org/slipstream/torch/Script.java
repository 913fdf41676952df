package org.slipstream.torch;

import ai.djl.Device;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.pytorch.engine.PtNDManager;
import ai.djl.pytorch.engine.PtSymbolBlock;
import ai.djl.pytorch.jni.IValue;
import ai.djl.pytorch.jni.JniUtils;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * TorchScript functions, compiled at run time. They reach every ATen operator, fused ones included,
 * where DJL's Java API has only some.
 *
 * <pre>
 * def attend(q: Tensor, k: Tensor, v: Tensor) -&gt; Tensor:
 *   return torch.scaled_dot_product_attention(q, k, v)
 * </pre>
 *
 * <p>The dialect is that of saved archives: {@code torch.NAME} is the operator {@code aten::NAME},
 * {@code ops.SPACE.NAME} is any other, data types are numbers (6 is float32), and one function
 * calls another as {@code self.NAME}. Arguments may be tensors, lists of tensors, numbers,
 * booleans, strings, {@code long[]}, {@code double[]} and {@link ScriptValue}s. Thread-safe.
 */
public final class Script implements AutoCloseable {
  private final NDManager owner;
  private final PtSymbolBlock module;
  private final boolean withGradients;

  private Script(InputStream archive, Device device, boolean withGradients) throws IOException {
    owner = Torch.newManager(device);
    try {
      module = JniUtils.loadModule((PtNDManager) owner, archive, true, false);
    } catch (IOException | RuntimeException problem) {
      owner.close();
      throw problem;
    }
    this.withGradients = withGradients;
  }

  /** Compiles functions that record gradients whenever the calling thread does. */
  public static Script compile(String functions) {
    return compile(functions, true);
  }

  /** Compiles functions that never record gradients, which makes each operator cheaper. */
  public static Script compileForInference(String functions) {
    return compile(functions, false);
  }

  private static Script compile(String functions, boolean withGradients) {
    try {
      return new Script(
          new ByteArrayInputStream(ScriptArchive.of(functions)), Device.cpu(), withGradients);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  /** The text of a resource that lies beside a class. */
  public static String source(Class<?> neighbour, String resource) {
    try (InputStream in =
        Objects.requireNonNull(neighbour.getResourceAsStream(resource), resource)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  /** Loads a module that {@code torch.jit.save} wrote, for inference. Such a file is a program. */
  public static Script load(Path archive, Device device) throws IOException {
    try (InputStream in = Files.newInputStream(archive)) {
      Script script = new Script(in, device, false);
      JniUtils.enableInferenceMode(script.module);
      return script;
    }
  }

  /** Calls a function that returns a tensor, which {@code manager} then owns. */
  public NDArray tensor(NDManager manager, String function, Object... arguments) {
    return tensors(manager, function, arguments).singletonOrThrow();
  }

  /** Calls a function that returns a tensor, or a tuple or list of them. */
  public NDList tensors(NDManager manager, String function, Object... arguments) {
    try (IValue result = run(function, arguments)) {
      return result.toNDList((PtNDManager) manager);
    }
  }

  public long integer(String function, Object... arguments) {
    try (IValue result = run(function, arguments)) {
      return result.toLong();
    }
  }

  /** Calls a function and keeps its result, of whatever type, for later calls. */
  public ScriptValue value(String function, Object... arguments) {
    return new ScriptValue(run(function, arguments));
  }

  private IValue run(String function, Object... arguments) {
    // The profiling optimiser is slow to warm up, and changes results between calls.
    JniUtils.setGraphExecutorOptimize(false);
    List<IValue> converted = new ArrayList<>();
    try {
      long[] handles = new long[arguments.length];
      for (int i = 0; i < handles.length; i++) {
        if (arguments[i] instanceof ScriptValue kept) {
          handles[i] = kept.value().getHandle();
        } else {
          IValue value = ScriptValue.convert(arguments[i]);
          converted.add(value);
          handles[i] = value.getHandle();
        }
      }
      return ModuleCalls.run(module.getHandle(), function, handles, withGradients);
    } finally {
      converted.forEach(IValue::close);
    }
  }

  @Override
  public void close() {
    owner.close();
  }
}
