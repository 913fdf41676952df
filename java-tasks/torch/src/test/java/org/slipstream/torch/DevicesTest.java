package org.slipstream.torch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.djl.Device;
import org.junit.jupiter.api.Test;

class DevicesTest {
  @Test
  void autoPrefersAGpu() {
    assertThat(Devices.parse("auto", () -> 0)).isEqualTo(Device.cpu());
    assertThat(Devices.parse("auto", () -> 2)).isEqualTo(Device.gpu(0));
  }

  @Test
  void asksLibTorchForItsGpus() {
    assertThat(Devices.gpus()).hasSize(Devices.gpusSeenByLibTorch());
  }

  @Test
  void readsGpuNames() {
    assertThat(Devices.parse("CUDA", () -> 2)).isEqualTo(Device.gpu(0));
    assertThat(Devices.parse("cuda:1", () -> 2)).isEqualTo(Device.gpu(1));
    assertThat(Devices.nameOf(Devices.parse("1", () -> 2))).isEqualTo("cuda:1");
  }

  @Test
  void neverFallsBackFromAGpuThatWasAskedFor() {
    assertThatThrownBy(() -> Devices.parse("cuda", () -> 0)).hasMessageContaining("no GPU");
    assertThatThrownBy(() -> Devices.parse("cuda:2", () -> 2)).hasMessageContaining("to cuda:1");
    assertThatThrownBy(() -> Devices.parse("tpu", () -> 2)).hasMessageContaining("not a device");
  }
}
