package org.slipstream.learn.data;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.cohort.Labels;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.table.Row;

/** A class as it was written, and the MSI status that it spells, if any. */
public record Label(String text, @Nullable MsiStatus status) {
  private static final Pattern WHOLE_NUMBER = Pattern.compile("-?\\d{1,9}");
  private static final Set<String> UNDECIDED =
      Set.of("indeterminate", "not evaluable", "not tested", "equivocal", "inconclusive");

  public static Label of(MsiStatus status) {
    return new Label(status.toString(), status);
  }

  /** Null for a missing value. */
  static @Nullable Label read(Row row, String column) {
    String text = row.code(column);
    String word = text.toLowerCase(Locale.ROOT);
    if (row.isMissing(column) || UNDECIDED.contains(word)) {
      return null;
    }
    if (WHOLE_NUMBER.matcher(text).matches()) {
      int value = Integer.parseInt(text);
      return new Label(
          Integer.toString(value),
          Math.abs(value) > 1 ? null : value == 1 ? MsiStatus.MSI : MsiStatus.MSS);
    }
    if (word.equals("true") || word.equals("false")) {
      return new Label(word, word.equals("true") ? MsiStatus.MSI : MsiStatus.MSS);
    }
    try {
      return new Label(text, Labels.status(row, column));
    } catch (InputException anotherKindOfClass) {
      return new Label(row.name(column), null);
    }
  }

  boolean isNumber() {
    return WHOLE_NUMBER.matcher(text).matches();
  }

  boolean agreesWith(Label other) {
    boolean byStatus = status != null && !(isNumber() && other.isNumber());
    return byStatus ? status == other.status : text.equals(other.text);
  }

  @Override
  public String toString() {
    return text;
  }
}
