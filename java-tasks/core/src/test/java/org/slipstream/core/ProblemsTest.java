package org.slipstream.core;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class ProblemsTest {
  private static Problems of(int count) {
    Problems problems = new Problems();
    for (int i = 0; i < count; i++) {
      problems.add(new InputException("p" + i));
    }
    return problems;
  }

  @Test
  void anInnerListJoinsTheOuterOne() {
    Problems outer = of(1);
    outer.check(of(2)::throwIfAny);
    assertThatThrownBy(outer::throwIfAny).hasMessage("3 problems:\n  p0\n  p0\n  p1");
    outer.check(of(250)::throwIfAny);
    assertThatThrownBy(outer::throwIfAny)
        .hasMessageStartingWith("253 problems:")
        .hasMessageEndingWith("p196\n  and 53 more");
  }
}
