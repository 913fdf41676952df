package org.slipstream.msi.validate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.figure.Axis;
import org.slipstream.core.figure.Colours;
import org.slipstream.core.figure.Page;
import org.slipstream.core.figure.Plot;
import org.slipstream.core.figure.Svg;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.msi.baseline.Baseline;
import org.slipstream.msi.baseline.Controls;
import org.slipstream.msi.call.Method;

/** A validation as one page that opens offline. */
final class ValidationPage {
  private static final int LOCI_SHOWN = 10;
  private static final int SAMPLES_SHOWN = 100;
  private static final int WIDTH = 300;
  private static final int HEIGHT = 200;

  private final AssayValidation validation;
  private final Page page = Page.document("Validation of the sequencing assay");

  private ValidationPage(AssayValidation validation) {
    this.validation = validation;
  }

  static void write(AssayValidation validation, Path file) {
    ValidationPage writer = new ValidationPage(validation);
    writer.accuracy();
    writer.scores();
    writer.misses();
    writer.detection();
    writer.loci();
    writer.page.write(file);
  }

  private void accuracy() {
    Controls controls = validation.caller.controls();
    page.paragraph(
        "For research use. Each of %d samples of known status was called with its normal, if it has one, and %s."
            .formatted(
                validation.results.size(),
                controls instanceof Baseline baseline
                    ? "a baseline of %d samples, less those of its own patient"
                        .formatted(baseline.samples().size())
                    : controls.loci().isEmpty() ? "no baseline" : "a controls file"));
    validation
        .warnings()
        .forEach(
            text -> page.warning(Character.toUpperCase(text.charAt(0)) + text.substring(1) + "."));
    page.heading("Accuracy")
        .paragraph(
            "A sample without a call counts against sensitivity or specificity. Brackets hold 95% intervals.")
        .table(
            List.of("Method", "Sensitivity", "Specificity", "No call", "False MSI", "False MSS"),
            validation.methods.stream()
                .map(
                    each ->
                        List.<Object>of(
                            each.method(),
                            each.sensitivity(),
                            each.specificity(),
                            each.noCalls(),
                            each.falseMsi(),
                            each.falseMss()))
                .toList());
  }

  private void scores() {
    List<MethodSummary> scored =
        validation.methods.stream()
            .filter(each -> MethodSummary.scores(validation.results, each.method()).length > 0)
            .toList();
    if (scored.isEmpty()) {
      return;
    }
    page.heading("Scores and thresholds")
        .figure(
            Svg.grid(scored.stream().map(this::scorePlot).toList(), 2),
            "Each sample's score, in rising order. The dashed line is the threshold in use.")
        .table(
            List.of("Method", "Threshold in use", "Suggested"),
            scored.stream()
                .map(
                    each ->
                        Arrays.<@Nullable Object>asList(
                            each.method(),
                            each.threshold(),
                            ValidationTables.rounded(each.suggestedThreshold())))
                .toList())
        .paragraph(
            "The suggestion separates these very samples best, so check it on others before you pass it as --msi-threshold. The default caller"
                + " also weighs how sure its score is: keep its threshold unless samples above were called wrongly.");
  }

  private Svg scorePlot(MethodSummary summary) {
    Method method = summary.method();
    List<SampleResult> ranked =
        validation.results.stream()
            .filter(each -> Double.isFinite(each.score(method)))
            .sorted(Comparator.comparingDouble(each -> each.score(method)))
            .toList();
    Plot plot =
        new Plot(
            method.toString(),
            Axis.ofWholeNumbers("Sample", 1, ranked.size()),
            new Axis("Score", 0, 100),
            WIDTH,
            HEIGHT);
    plot.guide(0.5, summary.threshold(), ranked.size() + 0.5, summary.threshold());
    for (MsiStatus known : List.of(MsiStatus.MSI, MsiStatus.MSS)) {
      int[] own =
          IntStream.range(0, ranked.size()).filter(i -> ranked.get(i).known() == known).toArray();
      plot.points(
          "known " + known,
          known == MsiStatus.MSI ? Colours.MSI : Colours.MSS,
          Arrays.stream(own).mapToDouble(i -> i + 1).toArray(),
          Arrays.stream(own).mapToDouble(i -> ranked.get(i).score(method)).toArray());
    }
    return plot.draw();
  }

  private void misses() {
    Method method = validation.caller.method();
    List<SampleResult> missed =
        validation.results.stream()
            .filter(each -> each.status(method) != each.known())
            .limit(SAMPLES_SHOWN)
            .toList();
    if (!missed.isEmpty()) {
      page.heading("Samples that " + method + " did not call as labelled")
          .table(
              List.of("Patient", "Sample", "Label", "Call", "Score"),
              missed.stream()
                  .map(
                      each ->
                          Arrays.<@Nullable Object>asList(
                              each.sample().patient(),
                              each.sample().id(),
                              each.known(),
                              each.status(method),
                              ValidationTables.rounded(each.score(method))))
                  .toList());
    }
  }

  private void detection() {
    page.heading("Limit of detection");
    if (validation.dilutions.isEmpty()) {
      page.paragraph(
          "It takes an MSI sample, and its normal or a stable sample to dilute it with.");
      return;
    }
    Plot plot =
        new Plot(
            "",
            new Axis("Reads from the MSI sample (%)", 0, 100),
            new Axis("Called MSI (%)", 0, 100),
            2 * WIDTH,
            HEIGHT);
    List<List<String>> rows = new ArrayList<>();
    for (int depth : Dilutions.DEPTHS) {
      List<Dilutions.Cell> cells =
          validation.dilutions.stream().filter(cell -> cell.depth() == depth).toList();
      String name = String.format(Locale.ROOT, "%.0f×", cells.get(0).medianDepth());
      plot.line(
          name,
          Colours.category(rows.size()),
          cells.stream().mapToDouble(Dilutions.Cell::share).toArray(),
          cells.stream().mapToDouble(cell -> 100 * cell.calledMsi().value()).toArray());
      OptionalInt limit = Dilutions.limit(cells, depth);
      Rate falsely = cells.get(cells.size() - 1).calledMsi();
      rows.add(
          List.of(
              name,
              limit.isPresent() ? limit.getAsInt() + "%" : "not reached",
              falsely.hits() + " of " + falsely.total()));
    }
    page.figure(
            plot.draw(),
            "MSI samples' reads, mixed with stable reads and thinned, and called by the default caller without a normal.")
        .table(
            List.of(
                "Median depth",
                "Lowest share at which 95% are called MSI",
                "Stable reads alone called MSI"),
            rows)
        .paragraph(
            "Multiply a share by your MSI samples' own purity to get a purity. Another patient's inherited lengths can make a mixture"
                + " easier to detect than a real dilution, so give the MSI samples' normals if you have them.");
  }

  private void loci() {
    page.heading("Loci");
    for (LocusSummary.Verdict verdict :
        List.of(LocusSummary.Verdict.MISLEADS, LocusSummary.Verdict.HELPS)) {
      List<LocusSummary> own =
          validation.loci.stream().filter(each -> each.verdict() == verdict).toList();
      page.paragraph(
          "%d of %d loci %s."
              .formatted(
                  own.size(),
                  validation.loci.size(),
                  verdict == LocusSummary.Verdict.HELPS
                      ? "help: they are unstable in half or more of the MSI samples"
                      : "mislead: they are unstable in a tenth or more of the stable samples"));
      if (!own.isEmpty()) {
        page.table(
            List.of("Locus", "Repeat", "Unstable in MSI samples", "Unstable in stable samples"),
            own.stream()
                .limit(LOCI_SHOWN)
                .map(
                    each ->
                        List.<Object>of(
                            each.name(),
                            "(" + each.locus().unit() + ")" + each.locus().repeats(),
                            each.inMsi(),
                            each.inMss()))
                .toList());
      }
    }
  }
}
