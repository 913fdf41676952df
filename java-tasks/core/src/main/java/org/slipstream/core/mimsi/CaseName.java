package org.slipstream.core.mimsi;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.slipstream.core.InputException;

/**
 * The identifiers of a tumour and its normal, which MiMSI keeps in file names.
 *
 * @param normal may be empty
 */
public record CaseName(String tumor, String normal) {
  private static final int LONGEST_STEM = 230;
  private static final Pattern ESCAPED = Pattern.compile("(?:[A-Za-z0-9.-]|%[0-9A-F]{2})+");

  /** Refuses names that vector files and result tables cannot hold. */
  public CaseName requireFitForFiles() {
    if (tumor.isEmpty() || (tumor + normal).chars().anyMatch(Character::isISOControl)) {
      throw new InputException("a case's identifier is empty or holds a control character");
    }
    if (fileStem().length() > LONGEST_STEM) {
      throw new InputException("the identifiers of " + this + " are too long for a file name");
    }
    return this;
  }

  /**
   * {@code TUMOR_NORMAL} or {@code TUMOR}. Characters other than letters, digits, dots and hyphens
   * are percent-encoded, so that an identifier can neither name a folder nor be split in two.
   */
  public String fileStem() {
    return escape(tumor) + (normal.isEmpty() ? "" : "_" + escape(normal));
  }

  /** A stem with several underscores cannot be split, and is taken whole as the tumour's name. */
  static CaseName ofFileStem(String stem) {
    String[] parts = stem.split("_", -1);
    return parts.length == 2 && !parts[0].isEmpty() && !parts[1].isEmpty()
        ? new CaseName(unescape(parts[0]), unescape(parts[1]))
        : new CaseName(unescape(stem), "");
  }

  private static String escape(String identifier) {
    return URLEncoder.encode(identifier, StandardCharsets.UTF_8)
        .replace("+", "%20")
        .replace("*", "%2A")
        .replace("_", "%5F")
        .replaceFirst("^\\.", "%2E");
  }

  private static String unescape(String part) {
    return ESCAPED.matcher(part).matches() ? URLDecoder.decode(part, StandardCharsets.UTF_8) : part;
  }

  @Override
  public String toString() {
    return normal.isEmpty() ? tumor : tumor + "_" + normal;
  }
}
