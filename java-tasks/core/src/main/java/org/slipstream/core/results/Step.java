package org.slipstream.core.results;

import java.util.Locale;

/** The pipeline's steps in order, as {@code status.csv} and {@code --stop_after} name them. */
public enum Step {
  COUNT,
  BASELINE,
  CALL,
  MIMSI,
  SEGMENT,
  TILE,
  EMBED,
  TRAIN,
  PREDICT,
  EVIDENCE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
