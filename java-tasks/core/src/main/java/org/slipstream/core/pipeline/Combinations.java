package org.slipstream.core.pipeline;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Problems;
import org.slipstream.core.cohort.Cohort;
import org.slipstream.core.cohort.CohortRow;
import org.slipstream.core.pipeline.RunPlan.Encoder;
import org.slipstream.core.results.Step;

/**
 * Checks that parameters, each valid alone, suit each other and the cohort.
 *
 * @param cohort absent if it will be simulated, or could not be read
 */
record Combinations(
    Request request, @Nullable Cohort cohort, Problems problems, Consumer<String> warnings) {

  void check(List<Encoder> encoders) {
    refuseIf(
        has(row -> row.tumor() != null || row.normal() != null)
            && Stream.of("loci", "fasta", "baseline").noneMatch(request::has),
        "The samplesheet has reads, so give --fasta (the reference) or --loci (a list of"
            + " microsatellites).");
    refuseIf(
        request.list("precision").contains("int8") && request.list("device").contains("cuda"),
        "--precision int8 needs --device cpu; on a GPU use fp16 or bf16");
    refuseIf(
        request.has("min_brightness")
            && request.has("max_brightness")
            && number("min_brightness") >= number("max_brightness"),
        "--min_brightness must be below --max_brightness");
    checkClinical();
    refuseIf(request.has("adapt") && !request.has("model"), "--adapt needs --model");
    if (request.has("model")) {
      Stream.of("architecture", "tune", "sensitivity")
          .filter(request::has)
          .forEach(name -> warnings.accept("--" + name + " does not change a given --model"));
    }
    request.list("analyses").stream()
        .flatMap(name -> Step.named(name).stream())
        .forEach(analysis -> checkAnalysis(analysis, encoders));
    warnIfIdle("clusters", Step.CLUSTERS);
    warnIfIdle("prompts", Step.ZERO_SHOT);
  }

  private void checkClinical() {
    if (!request.has("clinical")) {
      Stream.of("id_column", "label_column", "site_column")
          .filter(request::has)
          .forEach(name -> warnings.accept("--" + name + " is ignored without --clinical"));
      Stream.of("time_column", "event_column", "endpoint", "site_from_barcode")
          .forEach(name -> refuseIf(request.has(name), "--" + name + " needs --clinical"));
    }
    refuseIf(
        request.has("endpoint") && (request.has("time_column") || request.has("event_column")),
        "--endpoint stands for --time_column and --event_column; give it alone");
  }

  private void checkAnalysis(Step analysis, List<Encoder> encoders) {
    String asked = "--analyses " + analysis;
    refuseIf(
        !request.graph().reaches(analysis),
        asked + " needs steps past --stop_after " + request.text("stop_after").orElse(""));
    refuseIf(lacks(row -> row.image() != null), asked + " needs slides or features");
    refuseIf(
        analysis == Step.EXPLAIN && request.publishedModel().isPresent(),
        asked + " needs a model that Slipstream trained, not a published one");
    if (analysis == Step.SURVIVAL) {
      boolean simulated = !request.has("input") && request.has("simulate");
      refuseIf(
          (simulated || lacks(row -> row.time() != null))
              && !request.has("time_column")
              && !request.has("endpoint"),
          asked
              + " needs times: the samplesheet's columns time and event, or --clinical with"
              + " --time_column and --event_column or with --endpoint");
    }
    if (analysis == Step.ZERO_SHOT && !encoders.isEmpty()) {
      refuseIf(
          encoders.stream().noneMatch(Encoder::text),
          "%s needs an encoder with a text side, such as conch, musk or plip; %s has none"
              .formatted(asked, encoders.get(0).name()));
    }
  }

  private void warnIfIdle(String name, Step analysis) {
    if (request.has(name) && !request.graph().wanted(analysis)) {
      warnings.accept("--" + name + " is ignored without --analyses " + analysis);
    }
  }

  private double number(String name) {
    return Double.parseDouble(request.text(name).orElseThrow());
  }

  private boolean has(Predicate<CohortRow> test) {
    return cohort != null && cohort.rows().stream().anyMatch(test);
  }

  private boolean lacks(Predicate<CohortRow> test) {
    return cohort != null && !has(test);
  }

  private void refuseIf(boolean wrong, String why) {
    if (wrong) {
      problems.add(new InputException(why));
    }
  }
}
