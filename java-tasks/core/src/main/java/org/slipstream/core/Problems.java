package org.slipstream.core;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Collects input faults so that the user hears of all of them at once. */
public final class Problems {
  private static final int MOST_LISTED = 200;

  private final List<String> listed = new ArrayList<>();
  private int count;

  public void add(InputException problem) {
    if (count++ < MOST_LISTED) {
      listed.add(problem.getMessage());
    }
  }

  /** Runs a check, noting its {@link InputException} instead of throwing it. */
  public void check(Runnable check) {
    try {
      check.run();
    } catch (InputException problem) {
      add(problem);
    }
  }

  /** Returns the value, or notes why there is none and returns the stand-in. */
  public <T> T getOr(Supplier<T> value, T standIn) {
    try {
      return value.get();
    } catch (InputException problem) {
      add(problem);
      return standIn;
    }
  }

  public void throwIfAny() {
    if (count == 1) {
      throw new InputException(listed.get(0));
    }
    if (count > 1) {
      String more = count > MOST_LISTED ? "\n  and " + (count - MOST_LISTED) + " more" : "";
      throw new InputException(count + " problems:\n  " + String.join("\n  ", listed) + more);
    }
  }
}
