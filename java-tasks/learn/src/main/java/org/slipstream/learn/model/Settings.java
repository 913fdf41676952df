package org.slipstream.learn.model;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.Ranges;
import org.slipstream.core.Spelling;
import org.slipstream.core.table.Header;
import org.slipstream.learn.fit.Training;
import org.slipstream.learn.mil.Architecture;

/**
 * Everything that shapes and trains a model.
 *
 * @param model the preset that the settings started from
 * @param innerFolds networks trained within each fold, each without a part of it; 1 trains one
 *     network without a fifth
 * @param linear null, as in files of version 1, means none
 */
public record Settings(
    String model,
    Architecture network,
    Training training,
    int innerFolds,
    @Nullable Linear linear) {
  /** The part that a ridge model on mean features plays beside the networks. */
  @Internal
  public enum Linear {
    NONE,
    AVERAGE,
    ONLY
  }

  private static final JsonNode PRESETS = presets();
  private static final String BASE_KEY = "like";

  public Settings {
    Ranges.require("inner-folds", innerFolds, 1, 20);
  }

  public Settings(String model, Architecture network, Training training, int innerFolds) {
    this(model, network, training, innerFolds, null);
  }

  public static Settings standard() {
    return ModelJson.MAPPER.convertValue(PRESETS.path("default"), Settings.class);
  }

  /** Case and punctuation do not matter, so varpool's {@code patchGCN} is {@code patch_gcn}. */
  public static Settings preset(String name) {
    Settings standard = standard();
    List<String> names = new ArrayList<>(List.of(standard.model));
    PRESETS.path("changes").fieldNames().forEachRemaining(names::add);
    String found =
        names.stream()
            .filter(known -> Header.key(known).equals(Header.key(name)))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "unknown model "
                            + name
                            + Spelling.nearest(name, names, 3)
                                .map(near -> "; did you mean " + near + "? Use ")
                                .orElse("; use ")
                            + String.join(", ", names)));
    JsonNode changes = PRESETS.path("changes").path(found);
    Settings base = changes.has(BASE_KEY) ? preset(changes.path(BASE_KEY).asText()) : standard;
    Map<String, String> values = new LinkedHashMap<>();
    changes.properties().forEach(change -> values.put(change.getKey(), change.getValue().asText()));
    values.remove(BASE_KEY);
    Settings changed = base.with(values);
    return new Settings(
        found, changed.network, changed.training, changed.innerFolds, changed.linear);
  }

  /** Changes settings that are named as their flags are, such as {@code learning-rate}. */
  public Settings with(Map<String, String> values) {
    ObjectNode tree = ModelJson.MAPPER.valueToTree(this);
    values.forEach(
        (name, value) -> {
          String key = name.replace('-', '_');
          ObjectNode owner = tree.findParent(key);
          if (owner == null || !owner.path(key).isValueNode() || key.equals("model")) {
            throw new InputException("there is no setting named " + name);
          }
          owner.put(key, value.strip().replaceAll("(?<=[a-z])-(?=[a-z])", "_"));
        });
    try {
      return ModelJson.MAPPER.treeToValue(tree, Settings.class);
    } catch (JsonMappingException problem) {
      if (problem.getCause() instanceof InputException refusal) {
        throw refusal;
      }
      String key = problem.getPath().get(problem.getPath().size() - 1).getFieldName();
      throw new InputException(
          key.replace('_', '-') + " cannot be " + tree.findPath(key) + "; see --help", problem);
    } catch (JsonProcessingException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  private static JsonNode presets() {
    try (InputStream in = Settings.class.getResourceAsStream("presets.json")) {
      return ModelJson.MAPPER.readTree(in);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }
}
