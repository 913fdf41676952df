package org.slipstream.learn.data;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds TCGA barcodes in the names of patients, slides and tiles. */
public final class Barcodes {
  private static final Pattern PARTICIPANT =
      Pattern.compile(
          "TCGA[-._]([A-Z0-9]{2})[-._]([A-Z0-9]{4})(?![A-Z0-9])", Pattern.CASE_INSENSITIVE);

  private Barcodes() {}

  /** The 12-character participant barcode inside a name. */
  public static Optional<String> participant(String name) {
    Matcher match = PARTICIPANT.matcher(name);
    return match.find()
        ? Optional.of(("TCGA-" + match.group(1) + "-" + match.group(2)).toUpperCase(Locale.ROOT))
        : Optional.empty();
  }

  /** The participant barcode inside a name, or else the whole name. */
  public static String person(String name) {
    return participant(name).orElse(name);
  }

  /** The code of the hospital that gave the tissue. */
  static @Nullable String sourceSite(String name) {
    return participant(name).map(barcode -> barcode.split("-")[1]).orElse(null);
  }
}
