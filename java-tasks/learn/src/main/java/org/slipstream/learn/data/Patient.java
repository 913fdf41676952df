package org.slipstream.learn.data;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.learn.bags.Bag;
import org.slipstream.learn.fit.Target;

/** A patient who can train or test a model. */
public record Patient(
    String id, Bag bag, Target target, @Nullable String split, @Nullable String site) {
  public static List<Target> targets(List<Patient> patients) {
    return patients.stream().map(Patient::target).toList();
  }
}
