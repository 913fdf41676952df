package org.slipstream.learn.fit;

import java.util.List;

/** An input with its target. */
public record Example<E>(E input, Target target) {
  static <E> List<E> inputs(List<Example<E>> examples) {
    return examples.stream().map(Example::input).toList();
  }

  public static <E> List<Target> targets(List<Example<E>> examples) {
    return examples.stream().map(Example::target).toList();
  }
}
