package org.slipstream.slide.hs2p;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slipstream.core.InputException;
import org.slipstream.core.Problems;
import org.slipstream.core.Spelling;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.io.InputFiles;
import org.slipstream.core.table.TextFiles;
import org.slipstream.slide.PixelSize;

/**
 * hs2p's YAML laid over its defaults, with overrides applied and references resolved. Its keys or,
 * failing those, its list of slides tell whether it is for version 1.1.1 or 6.1.
 */
public final class Settings {
  private static final YAMLMapper YAML = new YAMLMapper();
  private static final Pattern REFERENCE = Pattern.compile("\\$\\{([^${}]+)}");

  private static final int MOST_REFERENCE_STEPS = 10_000;
  private static final int DEEPEST = 50;

  /** Their keys are the names of the user's classes. */
  private static final Pattern OPEN_GROUPS = Pattern.compile("tiling\\.masks\\.\\w+\\.");

  private final Path file;
  private final boolean current;
  private ObjectNode tree;
  private List<String> unknownKeys = new ArrayList<>();
  private int steps;

  /** {@code overrides} are of the form {@code tiling.params.spacing=1.0}. */
  public Settings(Path file, List<String> overrides) {
    this.file = file;
    try {
      JsonNode given = YAML.readTree(TextFiles.readSettings(file, "an hs2p configuration"));
      if (!given.isObject() && !given.isMissingNode()) {
        throw new InputException(
            file, "is not an hs2p configuration: expected YAML lines such as \"csv: slides.csv\"");
      }
      List<JsonNode> layers = new ArrayList<>(List.of(given));
      for (String override : overrides) {
        layers.add(nested(override));
      }
      ObjectNode later = defaults("defaults-6.1.yaml");
      List<String> unknownLater = new ArrayList<>();
      tree = defaults("defaults.yaml");
      for (JsonNode layer : layers) {
        merge(later, layer, "", unknownLater);
        merge(tree, layer, "", unknownKeys);
      }
      current =
          !unknownLater.containsAll(unknownKeys)
              || unknownLater.isEmpty()
                  && text("csv")
                      .filter(csv -> ProcessList.isCurrent(ProcessList.locate(csv, file)))
                      .isPresent();
      if (current) {
        tree = later;
        unknownKeys = unknownLater;
      }
      refuseUnknownSettings();
    } catch (JsonProcessingException problem) {
      throw new InputException(
          file + ": is not valid YAML: " + problem.getOriginalMessage().replaceAll("\\s+", " "),
          problem);
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }

  private static ObjectNode defaults(String name) throws IOException {
    try (InputStream in = Settings.class.getResourceAsStream(name)) {
      return (ObjectNode) YAML.readTree(in);
    }
  }

  /**
   * 6.1 refuses any unknown key. 1.1.1 takes users' own, but a near miss would give other tiles.
   */
  private void refuseUnknownSettings() throws IOException {
    JsonNode known = defaults(current ? "defaults-6.1.yaml" : "defaults.yaml");
    Problems problems = new Problems();
    for (String key : unknownKeys) {
      int dot = key.lastIndexOf('.');
      String name = key.substring(dot + 1);
      List<String> neighbours =
          known
              .at(dot < 0 ? "" : "/" + key.substring(0, dot).replace('.', '/'))
              .properties()
              .stream()
              .map(Map.Entry::getKey)
              .toList();
      Optional<String> meant =
          Spelling.nearest(name, neighbours, 2)
              .or(
                  () ->
                      neighbours.stream()
                          .filter(other -> name.contains(other) || other.contains(name))
                          .findFirst());
      if (current || dot >= 0 && meant.isPresent()) {
        problems.add(
            new InputException(
                file,
                key
                    + " is not a setting of hs2p "
                    + (current ? "6.1" : "1.1.1")
                    + meant.map(other -> "; is " + other + " meant?").orElse("")));
      }
    }
    problems.throwIfAny();
  }

  /** Whether these are settings of hs2p 6.1. */
  boolean isCurrent() {
    return current;
  }

  /** Whether the {@code config.yaml} of an earlier run, if there is one, gives the same tiles. */
  boolean tilesAs(Path earlier) {
    return !Files.exists(earlier)
        || new Settings(earlier, List.of())
            .tree
            .path("tiling")
            .equals(
                (one, other) ->
                    one.equals(other)
                            || one.isNumber()
                                && other.isNumber()
                                && one.asDouble() == other.asDouble()
                        ? 0
                        : 1,
                tree.path("tiling"));
  }

  JsonNode value(String key) {
    return value(key, 0);
  }

  private static JsonNode nested(String override) throws IOException {
    String[] parts = override.split("=", 2);
    if (parts.length < 2) {
      throw new InputException("\"" + override + "\" is not a setting of the form path.key=value");
    }
    JsonNode node =
        parts[1].isBlank() || parts[1].startsWith("${")
            ? TextNode.valueOf(parts[1])
            : YAML.readTree(parts[1]);
    List<String> keys = List.of(parts[0].split("\\."));
    for (int i = keys.size() - 1; i >= 0; i--) {
      node = YAML.createObjectNode().set(keys.get(i), node);
    }
    return node;
  }

  private static void merge(
      ObjectNode target, JsonNode source, String prefix, List<String> unknown) {
    for (Map.Entry<String, JsonNode> entry : source.properties()) {
      JsonNode known = target.get(entry.getKey());
      if (known == null && !OPEN_GROUPS.matcher(prefix).matches()) {
        unknown.add(prefix + entry.getKey());
      }
      if (known instanceof ObjectNode group
          && (entry.getValue().isObject() || entry.getValue().isNull())) {
        merge(group, entry.getValue(), prefix + entry.getKey() + ".", unknown);
      } else {
        target.set(entry.getKey(), entry.getValue().deepCopy());
      }
    }
  }

  /** What to tell the user about keys that hs2p 1.1.1 does not have, which may be misspelt. */
  public Optional<String> warning() {
    return unknownKeys.isEmpty()
        ? Optional.empty()
        : Optional.of(
            file
                + ": these settings are unknown and have no effect: "
                + String.join(", ", unknownKeys));
  }

  Path file() {
    return file;
  }

  /** Writes the merged settings, as hs2p does beside its results. */
  void write(Path target) {
    AtomicFiles.writeText(target, out -> out.write(YAML.writeValueAsString(tree)));
  }

  private JsonNode value(String key, int depth) {
    return resolved(key, tree.at("/" + key.replace('.', '/')), depth);
  }

  private JsonNode resolved(String key, JsonNode node, int depth) {
    if (node.isMissingNode() || depth > DEEPEST || ++steps > MOST_REFERENCE_STEPS) {
      throw new InputException(
          file,
          node.isMissingNode()
              ? "needs or refers to " + key + ", which is not set"
              : "its references to " + key + " form a loop");
    }
    Matcher references = REFERENCE.matcher(node.isTextual() ? node.textValue() : "");
    if (references.matches()) {
      return value(references.group(1).strip(), depth + 1);
    }
    return node.isTextual()
        ? TextNode.valueOf(
            references.replaceAll(
                found ->
                    Matcher.quoteReplacement(value(found.group(1).strip(), depth + 1).asText())))
        : node;
  }

  Optional<String> text(String key) {
    return Optional.of(value(key, 0).asText("")).filter(text -> !text.isEmpty());
  }

  boolean flag(String key) {
    JsonNode node = value(key, 0);
    return switch (node.asText().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on", "1" -> true;
      case "false", "no", "off", "0", "null" -> false;
      default -> throw invalid(key, "true or false", node);
    };
  }

  double number(String key, double least, double most) {
    return number(key, value(key, 0), least, most);
  }

  double number(String key, JsonNode node, double least, double most) {
    if (!node.isNumber() || !(node.doubleValue() >= least && node.doubleValue() <= most)) {
      throw invalid(
          key, "a number from " + PixelSize.format(least) + " to " + PixelSize.format(most), node);
    }
    return node.doubleValue();
  }

  int integer(String key, int least, int most) {
    return integer(key, value(key, 0), least, most);
  }

  int integer(String key, JsonNode node, int least, int most) {
    if (number(key, node, least, most) != node.intValue()) {
      throw invalid(key, "a whole number", node);
    }
    return node.intValue();
  }

  /** A list of one-entry maps, or a plain map, without the classes whose value is empty. */
  Map<String, JsonNode> byClass(String key) {
    JsonNode node = value(key, 0);
    Map<String, JsonNode> entries = new LinkedHashMap<>();
    for (JsonNode item : node.isArray() || node.isNull() ? node : List.of(node)) {
      if (!item.isObject()) {
        throw invalid(key, "a list such as \"- tumor: 1\"", node);
      }
      item.properties()
          .forEach(entry -> entries.put(entry.getKey(), resolved(key, entry.getValue(), 0)));
    }
    entries.values().removeIf(JsonNode::isNull);
    return entries;
  }

  InputException invalid(String key, String expected, Object found) {
    return new InputException(file, key + " must be " + expected + ", not " + found);
  }
}
