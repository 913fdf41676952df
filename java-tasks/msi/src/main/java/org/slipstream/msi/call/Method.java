package org.slipstream.msi.call;

import java.util.Arrays;
import java.util.Locale;
import org.slipstream.core.InputException;

/** The callers. Each scores a sample by its percentage of unstable loci. */
public enum Method {
  /** Reads that moved beyond the usual lengths, pooled over loci. */
  SLIPSTREAM(10),
  /** More peaks than in the controls. */
  MSINGS(20),
  /** A chi-square test of tumour against normal. */
  MSISENSOR(10),
  /**
   * More lost units than in the baseline. Stable exomes have a median score of 1.6, and almost half
   * of MSI ones score 15 or less (Anthony and Seoighe 2024), so the cut-off is MSIsensor's own.
   */
  MSISENSOR_PRO(3.5);

  private final double threshold;

  Method(double threshold) {
    this.threshold = threshold;
  }

  /** The default score above which a sample is MSI. */
  public double threshold() {
    return threshold;
  }

  public static Method named(String name) {
    for (Method method : values()) {
      if (method.toString().equalsIgnoreCase(name.replace('_', '-'))) {
        return method;
      }
    }
    throw new InputException(
        "--caller (--method) \"" + name + "\" is not one of " + Arrays.toString(values()));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
