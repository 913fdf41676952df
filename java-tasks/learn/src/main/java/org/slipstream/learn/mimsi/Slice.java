package org.slipstream.learn.mimsi;

import java.util.List;
import java.util.stream.IntStream;
import org.slipstream.core.mimsi.SampledBag;

/** Consecutive loci of a bag, which one thread works on. */
record Slice(SampledBag bag, int first, int end) {

  /** The cuts never depend on the number of threads, and so no sum does. */
  static List<Slice> of(SampledBag bag, int mostLoci) {
    int count = (bag.loci() + mostLoci - 1) / mostLoci;
    return IntStream.range(0, count)
        .mapToObj(i -> new Slice(bag, cut(bag, i, count), cut(bag, i + 1, count)))
        .toList();
  }

  private static int cut(SampledBag bag, int index, int count) {
    return (int) ((long) bag.loci() * index / count);
  }

  int loci() {
    return end - first;
  }
}
