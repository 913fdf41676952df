package org.slipstream.report.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;
import org.slipstream.core.cohort.CohortRow;
import org.slipstream.core.cohort.InputFile;
import org.slipstream.core.results.Step;
import org.slipstream.core.table.CsvWriter;
import org.slipstream.report.run.Patient;
import org.slipstream.report.run.Run;
import org.slipstream.report.run.SlideResult;
import org.slipstream.slide.quality.SlideQuality;

/** Writes {@code slides/quality.csv}: a row for each slide, even one that could not be opened. */
@Internal
public final class QualityTable {
  private QualityTable() {}

  public static void write(Run run, Path file) {
    Set<InputFile> pictured =
        run.cohort().rows().stream()
            .map(CohortRow::slide)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    if (pictured.isEmpty() || !run.settings().reaches(Step.SEGMENT)) {
      return;
    }
    CsvWriter.write(
        file,
        Stream.concat(Stream.of("slide", "patient", "file"), SlideQuality.COLUMNS.stream())
            .toList(),
        out -> {
          for (Patient patient : run.patients()) {
            for (SlideResult slide : patient.slides()) {
              if (pictured.contains(slide.file())) {
                out.row(row(patient, slide));
              }
            }
          }
        });
  }

  private static List<@Nullable Object> row(Patient patient, SlideResult slide) {
    List<@Nullable Object> cells =
        new ArrayList<>(List.of(slide.file().id(), patient.name(), slide.file().given()));
    SlideQuality quality = slide.quality();
    if (quality != null) {
      cells.addAll(quality.cells());
    } else {
      Map<String, Object> known =
          slide.segmented() ? Map.of() : Map.of("usable", false, "cause", slide.whyNoCall());
      SlideQuality.COLUMNS.forEach(column -> cells.add(known.get(column)));
    }
    return cells;
  }
}
