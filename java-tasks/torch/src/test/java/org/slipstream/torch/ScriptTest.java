package org.slipstream.torch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.training.GradientCollector;
import ai.djl.util.Utils;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScriptTest {
  private static final String SOURCE =
      """
      def square(x: Tensor) -> Tensor:
        return x * x

      # A comment.
      def scaled_squares(xs: List[Tensor], factor: float, power: int) -> Tensor:
        return self.square(torch.cat(xs)) * factor ** power

      def pair(x: Tensor) -> Tuple[Tensor, int]:
        return (x, 3)

      def times(pair: Tuple[Tensor, int]) -> Tensor:
        return pair[0] * pair[1]

      def huge() -> Tensor:
        return torch.empty([1 << 46])
      """;

  @Test
  void startsOfflineAndWithoutTelemetry() {
    Torch.engine();
    assertThat(Utils.isOfflineMode()).isTrue();
    assertThat(System.getProperty("OPT_OUT_TRACKING")).isEqualTo("true");
  }

  @Test
  void passesArgumentsAndGradients() {
    try (NDManager manager = Torch.newManager();
        Script script = Script.compile(SOURCE);
        GradientCollector collector = Torch.engine().newGradientCollector()) {
      NDArray x = manager.create(new float[] {1, 3});
      x.setRequiresGradient(true);
      NDArray y = script.tensor(manager, "scaled_squares", List.of(x), 0.5, 2);
      collector.backward(y.sum());
      assertThat(y.toFloatArray()).containsExactly(0.25f, 2.25f);
      assertThat(x.getGradient().toFloatArray()).containsExactly(0.5f, 1.5f);
    }
  }

  @Test
  void keepsValuesBetweenCalls() {
    try (NDManager manager = Torch.newManager();
        Script script = Script.compileForInference(SOURCE);
        ScriptValue pair = script.value("pair", manager.create(new float[] {2}))) {
      assertThat(script.tensor(manager, "times", pair).toFloatArray()).containsExactly(6);
      assertThat(script.tensor(manager, "times", pair).toFloatArray()).containsExactly(6);
    }
  }

  @Test
  void recognisesLackOfMemory() {
    try (Script script = Script.compile(SOURCE)) {
      assertThatThrownBy(() -> script.value("huge"))
          .matches(problem -> Torch.isOutOfMemory((RuntimeException) problem));
      assertThatThrownBy(() -> script.value("square", 1))
          .matches(problem -> !Torch.isOutOfMemory((RuntimeException) problem));
    }
  }
}
