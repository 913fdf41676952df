package org.slipstream.core.pipeline;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.features.PublishedModel;
import org.slipstream.core.results.Step;

/**
 * The parameters that passed the schema.
 *
 * @param copies for the few files on object stores that planning reads, their local copies by URL
 */
record Request(Map<String, @Nullable Object> parameters, JsonNode copies) {

  Optional<String> text(String name) {
    return Optional.ofNullable(parameters.get(name)).map(Object::toString);
  }

  /** Whether the parameter has a value other than false. */
  boolean has(String name) {
    Object value = parameters.get(name);
    return value != null && !value.equals(false);
  }

  List<String> list(String name) {
    return text(name).map(Parameter::split).orElse(List.of());
  }

  StepGraph graph() {
    Map<String, String> texts = new TreeMap<>();
    parameters.keySet().forEach(name -> text(name).ifPresent(value -> texts.put(name, value)));
    return new StepGraph(texts, text("stop_after").flatMap(Step::named).orElse(null));
  }

  /** A file that bears a published model's name is that file. */
  Optional<PublishedModel> publishedModel() {
    return text("model")
        .flatMap(
            name -> PublishedModel.find(name).filter(any -> !Files.isRegularFile(Path.of(name))));
  }

  static boolean isUrl(String location) {
    return location.matches("[a-z][a-z0-9+]+://.*");
  }

  /** Where a file can be read on this machine; empty for one that only tasks can reach. */
  Optional<Path> local(String location) {
    if (isUrl(location)) {
      return Optional.ofNullable(copies.path(location).textValue()).map(Path::of);
    }
    return Optional.of(
        location.startsWith("~/")
            ? Path.of(System.getProperty("user.home"), location.substring(2))
            : Path.of(location));
  }
}
