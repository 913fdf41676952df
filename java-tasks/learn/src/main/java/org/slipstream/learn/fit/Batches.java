package org.slipstream.learn.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Deals one epoch's examples into batches. */
final class Batches {
  private Batches() {}

  static <E> List<List<Example<E>>> deal(
      List<Example<E>> examples, Training training, Loss loss, Random random) {
    boolean resample =
        training.imbalance() == Training.Imbalance.RESAMPLE && !loss.comparesExamples();
    List<Example<E>> order =
        resample ? resample(examples, loss, random) : new ArrayList<>(examples);
    Collections.shuffle(order, random);
    List<List<Example<E>>> batches = new ArrayList<>();
    int start = 0;
    while (start < order.size()) {
      int end = Math.min(order.size(), start + training.batchSize());
      // A last patient alone would have nobody to be compared with.
      if (loss.comparesExamples() && end == order.size() - 1) {
        end++;
      }
      batches.add(order.subList(start, end));
      start = end;
    }
    return batches;
  }

  /** As many examples again, with replacement, every group equally likely. */
  private static <E> List<Example<E>> resample(
      List<Example<E>> examples, Loss loss, Random random) {
    Map<Integer, List<Example<E>>> byGroup =
        examples.stream()
            .collect(
                Collectors.groupingBy(
                    example -> loss.group(example.target()), TreeMap::new, Collectors.toList()));
    List<List<Example<E>>> groups = List.copyOf(byGroup.values());
    List<Example<E>> drawn = new ArrayList<>();
    while (drawn.size() < examples.size()) {
      List<Example<E>> group = groups.get(random.nextInt(groups.size()));
      drawn.add(group.get(random.nextInt(group.size())));
    }
    return drawn;
  }
}
