package org.slipstream.core;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A TCGA barcode within the name of a patient, file or tile. R writes its dashes as dots.
 *
 * @param participant such as {@code TCGA-AA-3517}
 * @param site the code of the hospital that gave the tissue, such as {@code AA}
 */
@Internal
public record TcgaBarcode(String participant, String site, Sample sample) {
  /** The sample type follows the barcode's own separator, and is no magnification. */
  private static final Pattern BARCODE =
      Pattern.compile(
          "(?i)TCGA[-._]([A-Z0-9]{2})([-._])([A-Z0-9]{4})(?![A-Z0-9])"
              + "(?:\\2(?![124]0X)([0-9]{2})(?![0-9]))?");

  /** What the sample type says of the tissue. */
  public enum Sample {
    UNSTATED,
    TUMOR,
    NORMAL,
    CONTROL
  }

  public static Optional<TcgaBarcode> find(String name) {
    Matcher match = BARCODE.matcher(name);
    if (!match.find()) {
      return Optional.empty();
    }
    String site = match.group(1).toUpperCase(Locale.ROOT);
    String participant = "TCGA-" + site + "-" + match.group(3).toUpperCase(Locale.ROOT);
    return Optional.of(new TcgaBarcode(participant, site, sampleOf(match.group(4))));
  }

  /** The participant within a name, or else the whole name. */
  public static String person(String name) {
    return find(name).map(TcgaBarcode::participant).orElse(name);
  }

  private static Sample sampleOf(@Nullable String type) {
    if (type == null) {
      return Sample.UNSTATED;
    }
    return switch (type.charAt(0)) {
      case '1' -> Sample.NORMAL;
      case '2' -> Sample.CONTROL;
      default -> Sample.TUMOR;
    };
  }
}
