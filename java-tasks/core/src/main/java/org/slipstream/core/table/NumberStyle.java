package org.slipstream.core.table;

import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;

/** Reads one file's numbers, with either decimal mark, and refuses those that could be either. */
final class NumberStyle {
  private static final Pattern SPACE_GROUPS =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([ '\u2019\u00A0\u202F]\\d{3})+([.,]\\d+)?");

  private static final Pattern COMMA_GROUPS =
      Pattern.compile("[+-]?[1-9]\\d{0,2}((,\\d{3}){2,}|(,\\d{3})+\\.\\d+)");
  private static final Pattern POINT_GROUPS =
      Pattern.compile("[+-]?[1-9]\\d{0,2}((\\.\\d{3}){2,}|(\\.\\d{3})+,\\d+)");

  private final Grid grid;
  private @Nullable DecimalMarks marks;

  NumberStyle(Grid grid) {
    this.grid = grid;
  }

  /**
   * Returns NaN for text that is no number.
   *
   * @param whole whether the column holds whole numbers, where 3.000 is as likely 3000 as 3
   */
  double parse(String cell, int column, boolean whole, Function<String, InputException> error) {
    String text = cell.replace('\u2212', '-');
    char mark = text.length() > 4 ? text.charAt(text.length() - 4) : ' ';
    if ((mark == '.' || mark == ',') && DecimalMarks.DOUBTFUL.matcher(text).matches()) {
      marks = marks == null ? new DecimalMarks(grid) : marks;
      if (!(whole ? marks.isShownIn(column, mark) : marks.isLikelyIn(column, mark))) {
        throw ambiguous(text, error);
      }
    }
    double plain = parsePlain(text.replace(',', '.'));
    if (!Double.isNaN(plain)) {
      return plain;
    }
    if (SPACE_GROUPS.matcher(text).matches()) {
      return parsePlain(text.replaceAll("[^-+.,0-9]", "").replace(',', '.'));
    }
    if (COMMA_GROUPS.matcher(text).matches()) {
      return parsePlain(text.replace(",", ""));
    }
    return POINT_GROUPS.matcher(text).matches()
        ? parsePlain(text.replace(".", "").replace(',', '.'))
        : Double.NaN;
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
