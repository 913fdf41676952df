package org.slipstream.learn.data;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.TcgaBarcode;
import org.slipstream.core.cohort.CohortRow;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.learn.fit.Target;
import org.slipstream.learn.fit.Task;

/** What is known of a patient, apart from their tiles. */
public record Annotation(
    @Nullable Label label,
    @Nullable Target survival,
    @Nullable String split,
    @Nullable String site) {
  public static final Annotation NONE = new Annotation(null, null, null, null);

  static Annotation of(CohortRow row) {
    MsiStatus status = row.label();
    Double time = row.time();
    return new Annotation(
        status == null ? null : Label.of(status),
        time == null ? null : Target.ofSurvival(time, Boolean.TRUE.equals(row.event())),
        row.split(),
        row.site());
  }

  /** The hospital that a TCGA barcode in the name stands for. */
  static Annotation ofBarcode(String name) {
    return new Annotation(
        null, null, null, TcgaBarcode.find(name).map(TcgaBarcode::site).orElse(null));
  }

  public boolean suits(Task task) {
    return task.isSurvival() ? survival != null : label != null;
  }

  public Annotation withLabel(@Nullable Label newLabel) {
    return new Annotation(newLabel, survival, split, site);
  }

  /** Joins two statements about a patient; {@code error} places a contradiction in its file. */
  public Annotation merge(
      Annotation other, String patient, Function<String, InputException> error) {
    if (label != null && other.label != null && !label.agreesWith(other.label)) {
      throw error.apply(patient + " has conflicting labels: " + label + " and " + other.label);
    }
    if (differ(split, other.split)) {
      throw error.apply(patient + " is in two splits: " + split + " and " + other.split);
    }
    if (differ(site, other.site)) {
      throw error.apply(patient + " is at two sites: " + site + " and " + other.site);
    }
    if (differ(survival, other.survival)) {
      throw error.apply(patient + " has conflicting survival times or events");
    }
    return new Annotation(
        label != null ? label : other.label,
        survival != null ? survival : other.survival,
        split != null ? split : other.split,
        site != null ? site : other.site);
  }

  private static boolean differ(@Nullable Object first, @Nullable Object second) {
    return first != null && second != null && !first.equals(second);
  }
}
