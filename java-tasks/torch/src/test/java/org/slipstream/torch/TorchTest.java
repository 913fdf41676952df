package org.slipstream.torch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TorchTest {
  /** Libraries of the CUDA builds that need a driver, InfiniBand or Python. */
  private static final List<String> UNLOADABLE =
      List.of("libcaffe2_nvrtc.so", "libcufile_rdma.so.1", "libnnapi_backend.so");

  @TempDir Path folder;

  /** LibTorch starts once in a process, so this runs in one of its own. */
  public static void main(String[] args) {
    System.out.println("runs on " + Devices.nameOf(Devices.parse("auto")));
  }

  @Test
  void aCudaBuildStartsOnTheCpuBesideLibrariesThatCannotLoad() throws Exception {
    assumeTrue(!Torch.hasCudaBuild(), "needs the CPU build, to dress it as a CUDA build");
    linkInstalledLibraries();
    for (String name : UNLOADABLE) {
      Files.writeString(folder.resolve(name), "does not load");
    }
    Files.createSymbolicLink(
        folder.resolve(System.mapLibraryName("torch_cuda")), Torch.library("torch"));

    ProcessBuilder child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                TorchTest.class.getName())
            .redirectErrorStream(true);
    child.environment().put("SLIPSTREAM_LIBTORCH", folder.toString());
    assertThat(child.start().inputReader().lines()).containsExactly("runs on cpu");
  }

  /** JUnit warns of each link that it has to remove. */
  @AfterEach
  void removeLinks() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
  }

  private void linkInstalledLibraries() throws IOException {
    try (Stream<Path> libraries = Files.list(Torch.library("torch").getParent())) {
      for (Path library : libraries.toList()) {
        Files.createSymbolicLink(folder.resolve(library.getFileName()), library);
      }
    }
  }
}
