package org.slipstream.learn.sites;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.slipstream.core.Internal;
import org.slipstream.learn.bags.Bag;
import org.slipstream.learn.bags.Scaler;
import org.slipstream.learn.fit.Target;
import org.slipstream.learn.metrics.Vectors;

/** A training patient, and the name of their {@link Origin}. */
@Internal
public record Member(String origin, Bag bag, Target target) {
  static Map<String, List<Member>> byOrigin(List<Member> members) {
    return members.stream()
        .collect(Collectors.groupingBy(Member::origin, TreeMap::new, Collectors.toList()));
  }

  static List<Bag> bags(List<Member> members) {
    return members.stream().map(Member::bag).toList();
  }

  static double positiveShare(List<Member> members) {
    return members.stream().mapToInt(own -> own.target.label()).sum() / (double) members.size();
  }

  static double[] mean(List<Member> members, Scaler scaler) {
    return Vectors.mean(
        members.stream().map(own -> scaler.apply(own.bag.moments().mean())).toList());
  }

  /** How the second of two classes differs from the first; zeros for any other task. */
  static double[] classGap(List<Member> members, Scaler scaler) {
    Map<Integer, List<Member>> classes =
        members.stream().collect(Collectors.groupingBy(own -> own.target.label()));
    return classes.keySet().equals(Set.of(0, 1))
        ? Vectors.plus(
            mean(classes.getOrDefault(1, List.of()), scaler),
            -1,
            mean(classes.getOrDefault(0, List.of()), scaler))
        : new double[scaler.mean().length];
  }
}
