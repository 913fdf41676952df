package org.slipstream.torch;

import ai.djl.Device;
import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import java.util.List;
import java.util.Locale;
import java.util.function.IntSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.slipstream.core.InputException;

/** Turns the names {@code auto}, {@code cpu}, {@code cuda} and {@code cuda:N} into devices. */
public final class Devices {
  private static final Pattern GPU = Pattern.compile("(?:cuda|gpu)(?::(\\d{1,3}))?|(\\d{1,3})");

  private Devices() {}

  /** {@code auto} is the first GPU, or the CPU if there is none; a bare number is that GPU. */
  public static Device parse(String name) {
    return parse(name, Devices::gpuCount);
  }

  static Device parse(String name, IntSupplier gpuCount) {
    String word = name.strip().toLowerCase(Locale.ROOT);
    if (word.equals("cpu")) {
      return Device.cpu();
    }
    if (word.equals("auto")) {
      return gpuCount.getAsInt() > 0 ? Device.gpu(0) : Device.cpu();
    }
    Matcher gpu = GPU.matcher(word);
    if (!gpu.matches()) {
      throw new InputException("'" + name + "' is not a device; use auto, cpu, cuda or cuda:N");
    }
    String number = gpu.group(1) != null ? gpu.group(1) : gpu.group(2);
    int index = number == null ? 0 : Integer.parseInt(number);
    int count = gpuCount.getAsInt();
    if (index >= count) {
      throw new InputException(
          "device '"
              + name
              + "' is not available: "
              + (count == 0
                  ? "no GPU was found, or LibTorch is not a CUDA build"
                  : "the GPUs here are cuda:0 to cuda:" + (count - 1)));
    }
    return Device.gpu(index);
  }

  /** The GPUs that this process may use; none with a CPU build of LibTorch. */
  public static List<Device> gpus() {
    return IntStream.range(0, gpuCount()).mapToObj(Device::gpu).toList();
  }

  /** The name that {@link #parse} reads. */
  public static String nameOf(Device device) {
    return device.isGpu() ? "cuda:" + device.getDeviceId() : "cpu";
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
