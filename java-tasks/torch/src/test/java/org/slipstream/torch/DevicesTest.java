package org.slipstream.torch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.djl.Device;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class DevicesTest {
  private static final String WORKS = "";
  private static final String TOO_OLD =
      "CUDA error: no kernel image is available for execution on the device\nCompile with ...";

  private final List<String> warnings = new ArrayList<>();

  /** A machine whose GPUs answer a trial with these errors. */
  private Devices machine(String... gpus) {
    return new Devices(
        () -> gpus.length,
        index -> Optional.of(gpus[index]).filter(error -> !error.equals(WORKS)),
        warnings::add);
  }

  @Test
  void autoPrefersAGpu() {
    assertThat(machine().named("auto")).isEqualTo(Device.cpu());
    assertThat(machine(WORKS, TOO_OLD).named("auto")).isEqualTo(Device.gpu(0));
    assertThat(warnings).isEmpty();
  }

  @Test
  void autoPassesOverACardThatLibTorchCannotUseAndSaysSoOnce() {
    Devices old = machine(TOO_OLD);
    assertThat(old.named("auto")).isEqualTo(Device.cpu());
    assertThat(old.named("auto")).isEqualTo(Device.cpu());
    assertThat(warnings).singleElement().asString().contains("cuda:0", "compute capability 7.5");
    assertThat(machine(TOO_OLD, WORKS).named("auto")).isEqualTo(Device.gpu(1));
  }

  @Test
  void asksLibTorchForItsGpus() {
    assertThat(Devices.gpus()).hasSize(Devices.gpusSeenByLibTorch());
  }

  @Test
  void readsGpuNames() {
    Devices two = machine(WORKS, WORKS);
    assertThat(two.named("CUDA")).isEqualTo(Device.gpu(0));
    assertThat(two.named("cuda:1")).isEqualTo(Device.gpu(1));
    assertThat(Devices.nameOf(two.named("1"))).isEqualTo("cuda:1");
  }

  @Test
  void neverFallsBackFromAGpuThatWasAskedFor() {
    Devices two = machine(TOO_OLD, "CUDA error: busy or unavailable\nCompile with ...");
    assertThatThrownBy(() -> machine().named("cuda")).hasMessageContaining("no GPU");
    assertThatThrownBy(() -> two.named("cuda")).hasMessageContaining("compute capability 7.5");
    assertThatThrownBy(() -> two.named("cuda:1")).hasMessageEndingWith("busy or unavailable");
    assertThatThrownBy(() -> two.named("cuda:2")).hasMessageContaining("to cuda:1");
    assertThatThrownBy(() -> two.named("tpu")).hasMessageContaining("not a device");
  }
}
