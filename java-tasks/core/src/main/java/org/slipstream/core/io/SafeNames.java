package org.slipstream.core.io;

import java.util.regex.Pattern;

/** Turns users' text into names that are harmless in paths, shells and URLs. */
public final class SafeNames {
  private static final Pattern SAFE = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,119}");
  private static final int READABLE_PART = 60;

  private SafeNames() {}

  /** Safe text stays as it is; other text keeps what it can and gains a checksum of the whole. */
  public static String of(String text) {
    return SAFE.matcher(text).matches() ? text : distinguished(text, text);
  }

  /** A safe name that resembles {@code text} and differs for each {@code identity}. */
  public static String distinguished(String text, String identity) {
    String readable = text.replaceAll("[^A-Za-z0-9._-]+", "_").replaceAll("^[._-]+", "");
    String checksum = Digests.sha256(identity).substring(0, 10);
    return readable.isEmpty()
        ? checksum
        : readable.substring(0, Math.min(readable.length(), READABLE_PART)) + "-" + checksum;
  }

  /** A file name without its ending; {@code .ome.tiff} and {@code .features.arrow} count as one. */
  public static String stem(String fileName) {
    return fileName.replaceFirst("(?i)(?<=.)(\\.ome|\\.features)?\\.[a-z0-9]{1,7}$", "");
  }
}
