package org.slipstream.report.run;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.io.Json;
import org.slipstream.core.pipeline.StepGraph;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.core.results.Step;

/**
 * How the pipeline was started. Both maps are empty when the steps were run by hand.
 *
 * @param parameters those that have a value, by name
 * @param stopAfter the step after which the run was told to end
 */
public record RunSettings(
    Map<String, String> parameters, Map<String, String> versions, @Nullable Step stopAfter) {

  static RunSettings read(ResultsFolder results, @Nullable Step stopAfter) {
    Map<String, String> parameters = flatMap(results.cohort().resolveSibling("parameters.json"));
    Step recordedStop = Step.named(parameters.getOrDefault("stop_after", "")).orElse(null);
    return new RunSettings(
        parameters,
        flatMap(results.cohort().resolveSibling("versions.json")),
        stopAfter == null ? recordedStop : stopAfter);
  }

  /** Whether the run was meant to get as far as the step. */
  public boolean reaches(Step step) {
    return graph().reaches(step);
  }

  StepGraph graph() {
    return new StepGraph(parameters, stopAfter);
  }

  private static Map<String, String> flatMap(Path file) {
    if (!Files.exists(file)) {
      return Map.of();
    }
    JsonNode document = Json.readTree(file);
    if (!document.isObject()) {
      throw new InputException(file, "is not a JSON object of names and values");
    }
    Map<String, String> values = new TreeMap<>();
    for (Map.Entry<String, JsonNode> field : document.properties()) {
      JsonNode value = field.getValue();
      String text = value.isContainerNode() ? value.toString() : value.asText("");
      if (!text.isEmpty()) {
        values.put(field.getKey(), text);
      }
    }
    return Collections.unmodifiableMap(values);
  }
}
