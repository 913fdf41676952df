package org.slipstream.core.cli;

/** Forwards to {@link org.slipstream.core.Failure}. */
public record Failure(String message, int exitStatus) {
  public static Failure of(Throwable problem) {
    org.slipstream.core.Failure failure = org.slipstream.core.Failure.of(problem);
    return new Failure(failure.message(), failure.exitStatus());
  }
}
