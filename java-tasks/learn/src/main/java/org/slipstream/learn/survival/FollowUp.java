package org.slipstream.learn.survival;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.slipstream.learn.metrics.Concordance;
import org.slipstream.learn.metrics.Statistic;

/** Patients' times, and whether each ended in an event or was censored. */
public record FollowUp(double[] times, boolean[] events) {
  public static <T> FollowUp of(List<T> patients, ToDoubleFunction<T> time, Predicate<T> event) {
    boolean[] events = new boolean[patients.size()];
    for (int i = 0; i < events.length; i++) {
      events[i] = event.test(patients.get(i));
    }
    return new FollowUp(patients.stream().mapToDouble(time).toArray(), events);
  }

  public int size() {
    return times.length;
  }

  public double[] eventTimes() {
    return IntStream.range(0, size()).filter(i -> events[i]).mapToDouble(i -> times[i]).toArray();
  }

  public Statistic concordance(double[] risks) {
    return new Concordance(risks, times, events);
  }

  /** The C-indices of 1,000 random orderings, whose upper percentiles a model must beat. */
  public double[] chanceConcordances(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return DoubleStream.generate(() -> concordance(random.doubles(size()).toArray()).ofAll(size()))
        .limit(1000)
        .toArray();
  }
}
