package org.slipstream.core.table;

import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;

/** Reads one file's numbers, with either decimal mark, and refuses those that could be either. */
final class NumberStyle {
  private static final Pattern SPACE_GROUPS =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([ '\u2019\u00A0\u202F]\\d{3})+([.,]\\d+)?");
  private static final Pattern ONE_GROUP = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern COMMA_GROUPS =
      Pattern.compile("[+-]?[1-9]\\d{0,2}((,\\d{3}){2,}|(,\\d{3})+\\.\\d+)");
  private static final Pattern POINT_GROUPS =
      Pattern.compile("[+-]?[1-9]\\d{0,2}((\\.\\d{3}){2,}|(\\.\\d{3})+,\\d+)");

  private final boolean commaSuggested;
  private boolean sawDecimalComma;
  private @Nullable InputException doubtfulPoint;

  NumberStyle(boolean commaSuggested) {
    this.commaSuggested = commaSuggested;
  }

  /** Returns NaN for text that is no number. */
  double parse(String cell, Function<String, InputException> error) {
    String text = cell.replace('\u2212', '-');
    if (text.indexOf(',') < 0) {
      double plain = parsePlain(text);
      if (!Double.isNaN(plain)) {
        notePoint(text, error);
        return plain;
      }
    }
    if (SPACE_GROUPS.matcher(text).matches()) {
      return parsePlain(text.replaceAll("[^-+.,0-9]", "").replace(',', '.'));
    }
    if (COMMA_GROUPS.matcher(text).matches()) {
      return parsePlain(text.replace(",", ""));
    }
    if (POINT_GROUPS.matcher(text).matches()) {
      text = text.replace(".", "");
    } else if (ONE_GROUP.matcher(text).matches() && !commaSuggested && !sawDecimalComma) {
      throw ambiguous(text, error);
    }
    double value = parsePlain(text.replace(',', '.'));
    if (!Double.isNaN(value) && text.indexOf(',') >= 0) {
      sawDecimalComma = true;
      refuseMixedMarks();
    }
    return value;
  }

  /** Beside decimal commas, 1.234 may mean 1234. */
  private void notePoint(String text, Function<String, InputException> error) {
    int point = text.length() - 4;
    if (doubtfulPoint == null
        && point > 0
        && text.charAt(point) == '.'
        && ONE_GROUP.matcher(text).matches()) {
      doubtfulPoint = ambiguous(text, error);
      refuseMixedMarks();
    }
  }

  private void refuseMixedMarks() {
    if (sawDecimalComma && doubtfulPoint != null) {
      throw doubtfulPoint;
    }
  }

  private static InputException ambiguous(String text, Function<String, InputException> error) {
    return error.apply(
        "is ambiguous: write "
            + text.replaceAll("[.,]", "")
            + " or "
            + text.replace(',', '.')
            + "0");
  }

  private static double parsePlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      // Java alone would also take hexadecimal, "Infinity" and "1f".
      if ((c < '0' || c > '9') && "+-.eE".indexOf(c) < 0) {
        return Double.NaN;
      }
    }
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException notANumber) {
      return Double.NaN;
    }
  }
}
