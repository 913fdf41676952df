package org.slipstream.embed.tbccsi;

import ai.djl.ndarray.NDArray;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A run of a model's outputs that share an activation: one of a configuration's {@code heads}.
 *
 * @param width how many outputs the model has in this run, named or not
 */
record OutputGroup(String name, int width, Activation activation, List<Output> outputs) {
  private static final double PRESENT_ABOVE = 0.5;

  enum Activation {
    SIGMOID,
    SOFTMAX,
    NONE
  }

  record Output(String name, int index, String column) {}

  /** A group whose outputs are all named, in order. */
  static OutputGroup of(String name, Activation activation, String columnPrefix, String... names) {
    List<Output> outputs =
        IntStream.range(0, names.length)
            .mapToObj(i -> new Output(names[i], i, columnPrefix + names[i]))
            .toList();
    return new OutputGroup(name, names.length, activation, outputs);
  }

  NDArray activate(NDArray logits) {
    return switch (activation) {
      case SIGMOID -> logits.getNDArrayInternal().sigmoid();
      case SOFTMAX -> logits.softmax(1);
      case NONE -> logits;
    };
  }

  boolean hasLabel() {
    return activation != Activation.NONE;
  }

  /** The likeliest class under softmax; under sigmoid, every class above one half. */
  String label(float[] values) {
    if (activation == Activation.SOFTMAX) {
      return Collections.max(outputs, Comparator.comparingDouble(output -> values[output.index]))
          .name;
    }
    List<String> present =
        outputs.stream()
            .filter(output -> values[output.index] > PRESENT_ABOVE)
            .map(Output::name)
            .toList();
    return present.isEmpty() ? "none" : String.join(";", present);
  }
}
