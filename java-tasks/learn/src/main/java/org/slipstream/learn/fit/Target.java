package org.slipstream.learn.fit;

import java.util.List;
import org.slipstream.learn.survival.FollowUp;

/** What is known of an example: its class, numbered from 0, or its survival. */
public record Target(int label, double time, boolean event) {
  public static Target ofClass(int label) {
    return new Target(label, 0, false);
  }

  public static Target ofSurvival(double time, boolean event) {
    return new Target(0, time, event);
  }

  public static int[] labels(List<Target> targets) {
    return targets.stream().mapToInt(Target::label).toArray();
  }

  public static FollowUp followUp(List<Target> targets) {
    return FollowUp.of(targets, Target::time, Target::event);
  }
}
