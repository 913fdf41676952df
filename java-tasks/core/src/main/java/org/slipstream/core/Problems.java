package org.slipstream.core;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Collects input faults so that the user hears of all of them at once. */
public final class Problems {
  private static final int MOST_LISTED = 200;

  private final List<String> listed = new ArrayList<>();
  private int count;

  /** Remembers its parts, so that a wider check counts and lists them as its own. */
  private static final class Several extends InputException {
    private static final long serialVersionUID = 1L;

    private final String[] listed;
    private final int count;

    Several(List<String> listed, int count) {
      super(
          count
              + " problems:\n  "
              + String.join("\n  ", listed)
              + (count > listed.size() ? "\n  and " + (count - listed.size()) + " more" : ""));
      this.listed = listed.toArray(String[]::new);
      this.count = count;
    }
  }

  public void add(InputException problem) {
    List<String> messages =
        problem instanceof Several several
            ? List.of(several.listed)
            : List.of(String.valueOf(problem.getMessage()));
    messages.stream().limit(MOST_LISTED - listed.size()).forEach(listed::add);
    count += problem instanceof Several several ? several.count : 1;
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
      throw new Several(listed, count);
    }
  }
}
