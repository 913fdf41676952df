package org.slipstream.core.pipeline;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.Problems;
import org.slipstream.core.Spelling;
import org.slipstream.core.cohort.Cohort;
import org.slipstream.core.cohort.Samplesheet;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.core.features.PublishedModel;
import org.slipstream.core.features.TileRecipe;
import org.slipstream.core.results.ModelCard;
import org.slipstream.core.results.Step;

/** Checks all that a run was given, reporting every problem at once, and plans it. */
@Internal
public final class Planner {
  private static final int EDITS_OF_A_SLIP = 3;

  private final ParameterSchema schema;
  private final Commands commands;
  private final Problems problems = new Problems();
  private final Request request;

  private Planner(
      ParameterSchema schema, Commands commands, JsonNode asked, Consumer<String> warnings) {
    this.schema = schema;
    this.commands = commands;
    String line = asked.path("command_line").asText();
    request =
        new Request(
            schema.check(asked.path("parameters"), line, warnings, problems), asked.path("copies"));
  }

  /**
   * Plans a run.
   *
   * @param asked holds the {@code parameters}, the {@code command_line}, and local {@code copies}
   *     of remote files
   */
  public static RunPlan plan(
      ParameterSchema schema, Commands commands, JsonNode asked, Consumer<String> warnings) {
    Planner planner = new Planner(schema, commands, asked, warnings);
    JsonNode given = asked.path("parameters");
    if (!given.hasNonNull("input") && !given.hasNonNull("simulate")) {
      planner.problems.add(
          new InputException("Give a samplesheet with --input, or try -profile test. See --help."));
    }
    return planner.plan(warnings);
  }

  private RunPlan plan(Consumer<String> warnings) {
    schema.parameters().stream().filter(Parameter::isPath).forEach(this::requireFile);
    Cohort cohort = cohort().orElse(null);
    FeatureSpace model = modelsFeatures().orElse(null);
    StepGraph graph = request.graph();
    boolean hasSlides =
        cohort == null || cohort.rows().stream().anyMatch(row -> row.slide() != null);
    // Without slides, a model of another tool's features needs no encoder of ours.
    boolean needsEncoder = hasSlides || request.has("encoder") || graph.wanted(Step.ZERO_SHOT);
    SlidePlan slides = new SlidePlan(request, needsEncoder ? model : null, problems);
    new Combinations(request, cohort, problems, warnings).check(slides.encoders());
    Map<String, Map<String, Object>> flags = flags(model == null ? null : model.tiling());
    if (hasSlides && slides.encoders().size() > 1) {
      List<String> names = slides.encoders().stream().map(RunPlan.Encoder::name).toList();
      own(flags, "train").put("encoder", String.join(",", names));
    }
    problems.throwIfAny();
    return new RunPlan(
        request.parameters(),
        graph.steps().stream().map(Step::toString).toList(),
        Arrays.stream(Step.values()).filter(Step::isAside).map(Step::toString).toList(),
        flags,
        slides.encoders(),
        slides.tilings(),
        request.publishedModel().isPresent(),
        hasSlides
            || request.has("mimsi_model")
            || (cohort != null && cohort.rows().stream().anyMatch(row -> row.features() != null)));
  }

  private void requireFile(Parameter parameter) {
    request
        .text(parameter.name())
        .filter(given -> request.local(given).filter(path -> !Files.exists(path)).isPresent())
        .ifPresent(given -> problems.add(missing(parameter.name(), given, "")));
  }

  private static InputException missing(String name, String given, String advice) {
    return new InputException("--" + name + " " + given + ": no such file" + advice);
  }

  private Optional<Cohort> cohort() {
    String given = request.text("input").orElse("");
    return request
        .text("input")
        .flatMap(request::local)
        .filter(Files::exists)
        .flatMap(
            file ->
                problems.getOr(
                    () ->
                        Optional.of(
                            Request.isUrl(given)
                                ? Samplesheet.read(file, given.replaceFirst("/[^/]*$", ""))
                                : Samplesheet.read(file)),
                    Optional.empty()));
  }

  private Optional<FeatureSpace> modelsFeatures() {
    return request
        .text("model")
        .flatMap(
            given ->
                problems.getOr(
                    () -> Optional.ofNullable(card(given).features()), Optional.empty()));
  }

  private ModelCard card(String given) {
    List<String> words = new ArrayList<>(List.of("describe-model"));
    if (request.publishedModel().isPresent()) {
      words.add("--model=" + given);
      request.text("weights").flatMap(request::local).ifPresent(at -> words.add("--weights=" + at));
    } else {
      Path file = request.local(given).filter(Files::exists).orElseThrow(() -> noModel(given));
      words.add("--model=" + file);
    }
    try {
      Path card = Files.createTempFile("slipstream-card", ".json");
      try {
        words.add("--output=" + card);
        commands.run(words);
        return ModelCard.read(card);
      } finally {
        Files.deleteIfExists(card);
      }
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  private static InputException noModel(String given) {
    List<String> names = Arrays.stream(PublishedModel.values()).map(PublishedModel::id).toList();
    return missing(
        "model",
        given,
        Spelling.nearest(given, names, EDITS_OF_A_SLIP)
            .map(name -> "; did you mean " + name + "?")
            .orElse(""));
  }

  private Map<String, Map<String, Object>> flags(@Nullable TileRecipe models) {
    Map<String, Map<String, Object>> flags = new TreeMap<>();
    ModelRecipe recipe = models == null ? null : new ModelRecipe(models);
    for (Parameter parameter : schema.parameters()) {
      if (parameter.step().isEmpty()) {
        continue;
      }
      Map<String, Object> own = own(flags, parameter.step());
      Object value = request.parameters().get(parameter.name());
      if (value == null || (value instanceof Boolean && parameter.isDefault(value))) {
        continue;
      }
      if (recipe != null && ModelRecipe.covers(parameter)) {
        recipe.check(parameter.name(), value, problems);
      } else {
        own.put(parameter.flag(), value.equals(false) ? "false" : value);
      }
    }
    if (recipe != null) {
      flags.forEach((step, own) -> own.putAll(recipe.flags(step)));
    } else if (request.has("max_tiles")) {
      request.text("seed").ifPresent(seed -> own(flags, "tile").put("seed", seed));
    }
    own(flags, "tile").put("require-usable", !request.has("keep_unusable"));
    request.text("tune").ifPresent(grid -> own(flags, "train").put("tune", tuning(grid)));
    return flags;
  }

  private static Map<String, Object> own(Map<String, Map<String, Object>> flags, String step) {
    return flags.computeIfAbsent(step, unused -> new TreeMap<>());
  }

  /** Splits before each {@code FLAG=}; only {@code train} knows its flags and their ranges. */
  private List<String> tuning(String grid) {
    List<String> axes =
        Arrays.stream(grid.split("[,;\\s]+(?=[\\w-]+=)", -1))
            .map(axis -> axis.replaceAll("\\s", ""))
            .toList();
    List<String> words = new ArrayList<>(List.of("train", "--check"));
    request.text("architecture").ifPresent(names -> words.add("--architecture=" + names));
    axes.forEach(axis -> words.add("--tune=" + axis));
    try {
      commands.run(words);
    } catch (InputException refusal) {
      problems.add(new InputException("--tune: " + refusal.getMessage(), refusal));
    }
    return axes;
  }
}
