package org.slipstream.torch;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.ndarray.NDManager;
import ai.djl.pytorch.jni.JniUtils;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;

/**
 * The only way into LibTorch. Get every engine and manager from here: DJL, started in any other
 * way, reports its use over the network and downloads native libraries.
 */
public final class Torch {
  private static final String LIBTORCH_VARIABLE = "SLIPSTREAM_LIBTORCH";

  /** LibTorch's own support libraries, which some CPU builds cannot find by themselves. */
  private static final Pattern SUPPORT =
      Pattern.compile("lib(c10\\.|gomp|i?omp|gfortran|openblas|arm_compute).*");

  private static @Nullable Engine engine;

  static {
    Djl.configure();
  }

  private Torch() {}

  /** Starts LibTorch unless it runs already. */
  public static synchronized Engine engine() {
    if (engine == null) {
      engine = load(libraryFolder());
    }
    return engine;
  }

  /** Starts LibTorch on another thread, so that reading the input hides the wait. */
  public static void startInBackground() {
    Thread starter = new Thread(Torch::engine, "libtorch-start");
    starter.setDaemon(true);
    // The first real use meets the same failure and reports it.
    starter.setUncaughtExceptionHandler((thread, problem) -> {});
    starter.start();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> awaitStart(starter)));
  }

  /** A process that exits while LibTorch's static constructors run may crash. */
  private static void awaitStart(Thread starter) {
    try {
      starter.join();
    } catch (InterruptedException stop) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * Sets how many threads one operator uses, for this thread and for threads that have not used
   * LibTorch yet. Sums depend on it in their last bits: for results that are the same at any thread
   * count, use 1 and divide the work among your own threads.
   */
  public static void useThreads(int threads) {
    engine();
    JniUtils.setNumThreads(threads);
  }

  /** A manager on the CPU. Closing it frees its tensors. */
  public static NDManager newManager() {
    return newManager(Device.cpu());
  }

  public static NDManager newManager(Device device) {
    return engine().newBaseManager(device);
  }

  /** Whether LibTorch failed for lack of memory, on any device. */
  public static boolean isOutOfMemory(RuntimeException problem) {
    String message = Objects.requireNonNullElse(problem.getMessage(), "");
    return message.contains("out of memory")
        || message.contains("can't allocate memory")
        || message.contains("_ALLOC_FAILED")
        || message.contains("bad_alloc");
  }

  static boolean hasCudaBuild() {
    return Files.exists(library("torch_cuda"));
  }

  static Path library(String name) {
    return libraryFolder().resolve(System.mapLibraryName(name));
  }

  private static Path libraryFolder() {
    String folder = System.getenv(LIBTORCH_VARIABLE);
    if (folder == null || folder.isEmpty()) {
      throw new InputException(
          LIBTORCH_VARIABLE
              + " is not set. Start through bin/slipstream, or name LibTorch's folder");
    }
    String library = System.mapLibraryName("torch");
    if (!Files.isRegularFile(Path.of(folder, library))) {
      throw new InputException(LIBTORCH_VARIABLE + " is " + folder + ", which has no " + library);
    }
    return Path.of(folder).toAbsolutePath();
  }

  /**
   * DJL loads every library that it is not told to skip, and some need Python, InfiniBand or a
   * driver. It loads libtorch in any case, and the linker then finds what that uses.
   */
  static List<String> leftToTheLinker(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .map(file -> String.valueOf(file.getFileName()))
          .filter(SUPPORT.asMatchPredicate().negate())
          .toList();
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  private static Engine load(Path folder) {
    System.setProperty("PYTORCH_LIBRARY_PATH", folder.toString());
    // Told of CUDA, DJL would load a library that needs the driver. libtorch links to the CUDA
    // code.
    System.setProperty("PYTORCH_FLAVOR", "cpu");
    System.setProperty("PYTORCH_LIBRARY_EXCLUSION", String.join(",", leftToTheLinker(folder)));
    System.setProperty("ai.djl.pytorch.num_interop_threads", "1");
    try {
      // Set-up puts DJL's binding beside LibTorch; for a user's own LibTorch it is unpacked.
      if (!Files.exists(library("djl_torch"))) {
        Djl.unpackNatives(() -> Engine.getEngine("PyTorch"));
      }
      return Engine.getEngine("PyTorch");
    } catch (RuntimeException | LinkageError problem) {
      Throwable cause = problem;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw new InputException("LibTorch in " + folder + " does not start: " + cause, problem);
    }
  }
}
