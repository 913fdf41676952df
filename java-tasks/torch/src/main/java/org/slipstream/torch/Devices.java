package org.slipstream.torch;

import ai.djl.Device;
import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.slipstream.core.InputException;
import org.slipstream.core.pipeline.Task;

/** Turns the names {@code auto}, {@code cpu}, {@code cuda} and {@code cuda:N} into devices. */
public final class Devices {
  private static final Pattern GPU = Pattern.compile("(?:cuda|gpu)(?::(\\d{1,3}))?|(\\d{1,3})");
  private static final Devices HERE =
      new Devices(Devices::gpuCount, Devices::tryOut, Devices::warn);

  private final IntSupplier count;
  private final IntFunction<Optional<String>> trial;
  private final Consumer<String> warnings;
  private final Map<Integer, Boolean> working = new ConcurrentHashMap<>();

  /** The trial gives LibTorch's error on the GPU of that number, if there is one. */
  Devices(IntSupplier count, IntFunction<Optional<String>> trial, Consumer<String> warnings) {
    this.count = count;
    this.trial = trial;
    this.warnings = warnings;
  }

  /**
   * {@code auto} is the first GPU that works, or else the CPU; a bare number is that GPU. GPUs are
   * numbered within {@code CUDA_VISIBLE_DEVICES}.
   */
  public static Device parse(String name) {
    return HERE.named(name);
  }

  /** The GPUs that this process may use; none with a CPU build of LibTorch. */
  public static List<Device> gpus() {
    return HERE.workingGpus().mapToObj(Device::gpu).toList();
  }

  /** The name that {@link #parse} reads. */
  public static String nameOf(Device device) {
    return device.isGpu() ? "cuda:" + device.getDeviceId() : "cpu";
  }

  Device named(String name) {
    String word = name.strip().toLowerCase(Locale.ROOT);
    if (word.equals("cpu")) {
      return Device.cpu();
    }
    if (word.equals("auto")) {
      return workingGpus().mapToObj(Device::gpu).findFirst().orElse(Device.cpu());
    }
    Matcher gpu = GPU.matcher(word);
    if (!gpu.matches()) {
      throw new InputException("'" + name + "' is not a device; use auto, cpu, cuda or cuda:N");
    }
    String number = gpu.group(1) != null ? gpu.group(1) : gpu.group(2);
    int index = number == null ? 0 : Integer.parseInt(number);
    Optional<String> problem = problemWith(index);
    if (problem.isPresent()) {
      throw new InputException("device '" + name + "' is not available: " + problem.get());
    }
    return Device.gpu(index);
  }

  private IntStream workingGpus() {
    return IntStream.range(0, count.getAsInt())
        .filter(index -> working.computeIfAbsent(index, this::worksOrWarns));
  }

  private boolean worksOrWarns(int index) {
    Optional<String> problem = problemWith(index);
    problem.ifPresent(text -> warnings.accept("cuda:" + index + " is not used: " + text));
    return problem.isEmpty();
  }

  private Optional<String> problemWith(int index) {
    int gpus = count.getAsInt();
    if (index >= gpus) {
      return Optional.of(
          gpus == 0
              ? "no GPU was found, or LibTorch is not a CUDA build"
              : "the GPUs here are cuda:0 to cuda:" + (gpus - 1));
    }
    return trial
        .apply(index)
        .map(
            error ->
                error.contains("no kernel image")
                    ? "LibTorch has no code for this card; the CUDA 12.8 build needs compute"
                        + " capability 7.5 or more"
                    : error.lines().findFirst().orElse(error));
  }

  /** Only running a kernel shows whether this build, driver and card go together. */
  private static Optional<String> tryOut(int index) {
    try (NDManager manager = Torch.newManager(Device.gpu(index))) {
      manager.ones(new Shape(2)).sum().getFloat();
      return Optional.empty();
    } catch (EngineException problem) {
      return Optional.of(String.valueOf(problem.getMessage()));
    }
  }

  private static void warn(String warning) {
    System.err.println("warning: " + warning);
    Task.recorder().ifPresent(recorder -> recorder.warned(warning));
  }

  private static int gpuCount() {
    return Torch.hasCudaBuild() ? gpusSeenByLibTorch() : 0;
  }

  /** DJL's own count needs a system-wide libcudart, which LibTorch's builds do not install. */
  static int gpusSeenByLibTorch() {
    Torch.engine();
    Function deviceCount =
        NativeLibrary.getInstance(Torch.library("torch_cpu").toString())
            .getFunction("_ZN5torch4cuda12device_countEv");
    return (Byte) deviceCount.invoke(Byte.class, new Object[0]);
  }
}
