package org.slipstream.report.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.slipstream.core.cohort.Cohort;
import org.slipstream.core.cohort.CohortRow;
import org.slipstream.core.cohort.InputFile;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.io.Json;
import org.slipstream.core.results.ModelCard;
import org.slipstream.core.results.ModelCard.Estimate;
import org.slipstream.core.results.ModelCard.HeldOut;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.Outcome;
import org.slipstream.core.results.Outcome.State;
import org.slipstream.core.results.ReadsCall;
import org.slipstream.core.results.ReadsCall.LocusEvidence;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.core.results.SlideCall;
import org.slipstream.core.results.Step;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.report.calls.Findings;
import org.slipstream.report.cli.ReportMain;
import org.slipstream.report.run.Run;

/** Builds the results that earlier steps would have left, without running them. */
public final class RunFixture {
  public static final List<String> AWKWARD_NAMES =
      List.of(
          "<script>",
          "=1+1",
          "a b",
          "007",
          "Müller",
          "$(id)",
          "../../up",
          "</script><img src=x onerror=alert(1)><!--",
          "a,\"b\" & 100%#");

  private final ResultsFolder folder;
  private final List<CohortRow> rows = new ArrayList<>();
  private final List<Outcome> outcomes = new ArrayList<>();
  private boolean simulated;

  public RunFixture(Path root) {
    folder = new ResultsFolder(root);
  }

  public static ReadsCall readsCall(MsiStatus status, double score, double depth) {
    boolean called = status != MsiStatus.INDETERMINATE;
    boolean msi = status == MsiStatus.MSI;
    LocusEvidence locus =
        new LocusEvidence(
            "chr2",
            47414420,
            "A",
            27,
            msi,
            24,
            new int[] {msi ? 40 : 1, 9, 20, 70, 10},
            new double[] {0.01, 0.08, 0.2, 0.6, 0.11},
            "baseline");
    return new ReadsCall(
        status,
        "msings",
        called ? score : null,
        called ? score - 1 : null,
        called ? score + 1 : null,
        20,
        called ? 50 : 2,
        (int) (score / 2),
        Map.of("too few reads", 3),
        depth,
        Map.of(),
        called ? List.of() : List.of("only 2 loci are covered"),
        called ? List.of(locus) : List.of());
  }

  public static SlideCall slideCall(MsiStatus status, double probability, int tiles) {
    boolean unfamiliar = status == MsiStatus.INDETERMINATE;
    return new SlideCall(status, probability, tiles, true, unfamiliar, probability < 0.1, "");
  }

  public ResultsFolder folder() {
    return folder;
  }

  public Path file(String name) {
    return folder.root().resolve(name);
  }

  public RunFixture write(String name, String text) {
    AtomicFiles.writeText(file(name), out -> out.write(text));
    return this;
  }

  /** The run as the last report read it. */
  public Findings findings() {
    return Findings.of(Run.open(folder, null, null));
  }

  public RunFixture simulated() {
    simulated = true;
    return this;
  }

  public RunFixture parameters(Map<String, Object> parameters) {
    AtomicFiles.writeText(
        file("pipeline_info/parameters.json"),
        out -> out.write(Json.mapper().writeValueAsString(parameters)));
    return this;
  }

  /** A row whose inputs, named by id or null, have no outcomes yet. */
  public RunFixture row(String patient, String tumor, String normal, String slide) {
    return row(patient, tumor, normal, slide, false, null);
  }

  public RunFixture row(
      String patient, String tumor, String normal, String slide, boolean control, MsiStatus label) {
    rows.add(
        new CohortRow(
            rows.size() + 2,
            patient,
            input(tumor, ".bam"),
            input(normal, ".bam"),
            control,
            input(slide, ".svs"),
            null,
            null,
            null,
            label,
            null,
            null,
            null,
            null));
    return this;
  }

  public RunFixture ok(String id, Step... steps) {
    Stream.of(steps).forEach(step -> outcome(id, step, State.OK, ""));
    return this;
  }

  public RunFixture outcome(String id, Step step, State state, String message) {
    outcomes.add(new Outcome(id, step, state, message));
    return this;
  }

  public RunFixture called(String id, ReadsCall call) {
    call.write(folder.readsCall(id));
    return ok(id, Step.COUNT, Step.CALL);
  }

  public RunFixture reads(String patient, MsiStatus status, double score) {
    return reads(patient, readsCall(status, score, 200));
  }

  public RunFixture reads(String patient, ReadsCall call) {
    String id = "r" + rows.size();
    return row(patient, id, null, null).called(id, call);
  }

  public RunFixture slide(String patient, MsiStatus status, double probability) {
    return slide(patient, slideCall(status, probability, 500));
  }

  public RunFixture slide(String patient, SlideCall call) {
    String id = "s" + rows.size();
    return predicted(patient, id, call).outcome(id, Step.EVIDENCE, State.SKIPPED, "");
  }

  /** A slide that got as far as its prediction. */
  public RunFixture predicted(String patient, String id, SlideCall call) {
    call.write(folder.slideCall(id));
    return row(patient, null, null, id).ok(id, Step.SEGMENT, Step.TILE, Step.EMBED, Step.PREDICT);
  }

  public RunFixture model(boolean betterThanChance) {
    List<HeldOut> heldOut = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      heldOut.add(
          new HeldOut(
              "trainee" + i, betterThanChance ? i > 20 || i == 15 : i % 2 == 0, i / 40.0, i % 5));
    }
    Estimate auroc = betterThanChance ? new Estimate(0.98, 0.93, 1) : new Estimate(0.48, 0.3, 0.66);
    Estimate undefined = new Estimate(Double.NaN, Double.NaN, Double.NaN);
    new ModelCard(
            true,
            "",
            "compact",
            new FeatureSpace("dinov2-small", "", 0.5, 224, 384),
            5,
            1,
            betterThanChance,
            0.5,
            0.1,
            0.95,
            Map.of("auroc", auroc),
            Map.of("<b>North</b>", Map.of("auroc", undefined)),
            heldOut,
            List.of("Few MSI patients."))
        .write(folder.modelCard());
    return ok(Outcome.COHORT, Step.TRAIN);
  }

  /** A published model that was never adapted, with one batch that it does not fit. */
  public RunFixture published() {
    String shift = "The 2 new patients of <b>North are shifted; run slipstream adapt.";
    new ModelCard(
            true,
            "",
            "niehues2023",
            null,
            0,
            0,
            true,
            0.5,
            0,
            0.95,
            Map.of(),
            Map.of(),
            List.of(),
            List.of(shift),
            "none",
            new ModelCard.Published(
                "niehues2023", "Niehues et al.", "colorectal", "non-commercial", false, false),
            null,
            List.of(new ModelCard.BatchCheck("<b>North", 2, 0, true, true, shift)))
        .write(folder.modelCard());
    return parameters(Map.of("model", "niehues2023"));
  }

  /** Runs the {@code report} command on the folder. */
  public CommandRun report(Object... flags) {
    new Cohort(rows, simulated, List.of()).write(folder.cohort());
    Outcome.write(file("outcomes.tsv"), outcomes);
    Stream<Object> fixed =
        Stream.of("report", "--results", folder.root(), "--outcomes", file("outcomes.tsv"));
    return CommandRun.of(ReportMain.CLI, Stream.concat(fixed, Stream.of(flags)).toArray());
  }

  private static InputFile input(String id, String ending) {
    return id == null ? null : new InputFile(id, id + ending, "/nowhere/" + id + ending);
  }
}
