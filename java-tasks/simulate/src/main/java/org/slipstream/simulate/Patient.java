package org.slipstream.simulate;

import java.util.Locale;

/**
 * The truth about one person of a simulated cohort.
 *
 * @param slideLooksMsi which class the slide, if any, is painted as
 */
public record Patient(String id, boolean msi, boolean slideLooksMsi, double purity, Inputs inputs) {
  /** The files that a person has. */
  public enum Inputs {
    BOTH,
    READS,
    SLIDE,
    /** Normal tissue for the baseline. */
    CONTROL;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  boolean hasTumorReads() {
    return inputs == Inputs.BOTH || inputs == Inputs.READS;
  }

  boolean hasSlide() {
    return inputs == Inputs.BOTH || inputs == Inputs.SLIDE;
  }
}
