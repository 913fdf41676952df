package org.slipstream.report.run;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;
import org.slipstream.core.cohort.Cohort;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.core.results.Step;

/**
 * A finished run, as far as it got.
 *
 * @param cohortSteps how the steps went that work on all patients at once
 */
public record Run(
    ResultsFolder folder,
    Cohort cohort,
    RunSettings settings,
    SlideModel model,
    List<Patient> patients,
    List<StatusRow> cohortSteps) {

  /** Reads the results without opening any input. A damaged result fails its own input only. */
  public static Run read(ResultsFolder folder, List<Outcome> outcomes, @Nullable Step stopAfter) {
    Cohort cohort = Cohort.read(folder.cohort());
    return new RunReader(
            folder, cohort, RunSettings.read(folder, stopAfter), outcomes, folder::slideFolder)
        .read();
  }

  /**
   * Reads a run with the outcomes that it kept, or else slides' folders that no run made.
   *
   * @param encoder whose features to report, where the slides have several
   */
  @Internal
  public static Run open(ResultsFolder folder, @Nullable Step stopAfter, @Nullable String encoder) {
    return Files.exists(folder.cohort())
        ? read(folder, Outcome.read(outcomesFile(folder)), stopAfter)
        : LooseSlides.read(folder, stopAfter, encoder);
  }

  /** Where a run keeps its outcomes, so that its report can be written again. */
  @Internal
  public static Path outcomesFile(ResultsFolder folder) {
    return folder.cohort().resolveSibling("outcomes.tsv");
  }

  @Internal
  public SlideFolder folderOf(SlideResult slide) {
    return Objects.requireNonNullElse(slide.folder(), folder.slideFolder(slide.file().id()));
  }

  /** Every patient's slides, in the samplesheet's order. */
  @Internal
  public List<SlideResult> slides() {
    return patients.stream().flatMap(patient -> patient.slides().stream()).toList();
  }

  /** How the page names a file or folder of the results: by its path from their root, escaped. */
  @Internal
  public String addressOf(Path file) {
    StringJoiner address = new StringJoiner("/");
    for (Path part : folder.root().toAbsolutePath().relativize(file.toAbsolutePath())) {
      address.add(URLEncoder.encode(part.toString(), StandardCharsets.UTF_8).replace("+", "%20"));
    }
    return address.length() == 0 ? "." : address.toString();
  }

  /** The rows of {@code status.csv}. */
  public List<StatusRow> steps() {
    return Stream.concat(
            patients.stream().flatMap(patient -> patient.steps().stream()), cohortSteps.stream())
        .toList();
  }
}
