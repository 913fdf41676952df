package org.slipstream.learn.data;

import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.cohort.Labels;
import org.slipstream.core.table.Row;
import org.slipstream.learn.fit.Target;

/**
 * The columns in which a table says things of patients. A table may lack any of them.
 *
 * @param censorship is 1 where no event was seen, the opposite of {@code event}
 */
public record AnnotationColumns(
    String label, String time, String event, String censorship, String split, String site) {
  public static final AnnotationColumns USUAL =
      new AnnotationColumns("label", "time", "event", "censorship", "split", "site");

  /** Stands for a column that is not to be read. */
  static final String UNUSED = "no such column 0a5c";

  private static final Pattern HAPPENED = Pattern.compile("(?i)1:.*|dead|deceased");
  private static final Pattern NOT_SEEN = Pattern.compile("(?i)0:.*|alive|living");

  static AnnotationColumns ofSurvival(String time, String event) {
    return new AnnotationColumns(UNUSED, time, event, UNUSED, UNUSED, UNUSED);
  }

  public String[] names() {
    return Stream.of(label, time, event, censorship, split, site)
        .filter(name -> !name.equals(UNUSED))
        .toArray(String[]::new);
  }

  public Annotation read(Row row) {
    return new Annotation(
        Label.read(row, label),
        survival(row),
        Labels.split(row, split),
        row.isMissing(site) ? null : row.name(site));
  }

  /** Null unless the row has both a time and a status. */
  public @Nullable Target survival(Row row) {
    if (row.isMissing(time) || (row.isMissing(event) && row.isMissing(censorship))) {
      return null;
    }
    double when = row.number(time);
    if (when < 0) {
      throw row.cellError(time, "is negative");
    }
    boolean happened = row.isMissing(event) ? !row.flag(censorship) : happened(row);
    if (!row.isMissing(censorship) && row.flag(censorship) == happened) {
      throw row.cellError(censorship, "contradicts " + event);
    }
    return Target.ofSurvival(when, happened);
  }

  private boolean happened(Row row) {
    String text = row.text(event);
    return HAPPENED.matcher(text).matches()
        || (!NOT_SEEN.matcher(text).matches() && row.flag(event));
  }
}
