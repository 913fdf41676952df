package org.slipstream.core.features;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.Spelling;
import org.slipstream.core.io.InputFiles;
import org.slipstream.core.io.Json;
import org.slipstream.core.table.TextFiles;

/**
 * An encoder's description as JSON, with its base filled in. This is enough to plan a run; the
 * embed module checks the rest.
 *
 * @param source names the document in messages
 * @param folder where its paths start
 */
@Internal
public record EncoderDocument(String source, JsonNode json, Path folder) {
  public static final String DEFAULT = "dinov2-small";

  /** The built-in encoders. */
  public static final List<String> NAMES = resource("index.txt").lines().toList();

  /** The names that publishers and other tools use. */
  private static final Map<String, String> ALIASES =
      Map.of(
          "phikon-v2", "phikon2",
          "uni2-h", "uni2",
          "uni-v1", "uni",
          "uni-v2", "uni2",
          "conch-v1", "conch",
          "midnight", "midnight-12k",
          "color-texture", "colour-texture");

  /** Takes a built-in encoder's name, or the path of a description file. */
  public static EncoderDocument find(String nameOrFile) {
    String name = canonical(nameOrFile);
    if (NAMES.contains(name)) {
      return parse(name, builtInText(name));
    }
    if (nameOrFile.contains("/")
        || name.endsWith(".json")
        || Files.isRegularFile(Path.of(nameOrFile))) {
      return read(Path.of(nameOrFile));
    }
    throw new InputException(unknown(nameOrFile));
  }

  public static EncoderDocument read(Path file) {
    String json =
        TextFiles.readSettings(file, "an encoder description; give weights with --weights");
    try {
      return new EncoderDocument(
          file.toString(), withBase(file.toString(), json), file.toRealPath().resolveSibling(""));
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }

  public static EncoderDocument parse(String source, String json) {
    return new EncoderDocument(source, withBase(source, json), Path.of(""));
  }

  public String name() {
    return json.path("name").asText();
  }

  /** The side of the tiles that suit the encoder; by default that of its input before cutting. */
  public int tileSize() {
    return json.path("tile_size")
        .asInt(json.at("/input/resize_to").asInt(json.at("/input/size").asInt(224)));
  }

  public double spacing() {
    return json.path("spacing").asDouble(0.5);
  }

  public boolean hasText() {
    return json.hasNonNull("text");
  }

  private static String resource(String name) {
    try (InputStream in = EncoderDocument.class.getResourceAsStream("encoders/" + name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  private static JsonNode withBase(String source, String json) {
    JsonNode document = tree(source, json);
    if (!(document instanceof ObjectNode changes) || !changes.has("base")) {
      return document;
    }
    String given = changes.remove("base").asText();
    String name = canonical(given);
    if (!NAMES.contains(name)) {
      throw new InputException(source + ": base " + unknown(given));
    }
    ObjectNode merged = (ObjectNode) withBase(name, builtInText(name));
    merged.remove(List.of("name", "summary"));
    changes.forEachEntry(
        (key, value) -> {
          // Other weights are another source altogether; other sections change key by key.
          if (!key.equals("weights")
              && merged.get(key) instanceof ObjectNode section
              && value instanceof ObjectNode changed) {
            section.setAll(changed);
          } else {
            merged.set(key, value);
          }
        });
    return merged;
  }

  private static JsonNode tree(String source, String json) {
    try {
      return Json.mapper()
          .reader()
          .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .with(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
          .readTree(json);
    } catch (JacksonException problem) {
      String line =
          problem.getLocation() == null ? "" : ", line " + problem.getLocation().getLineNr();
      throw new InputException(
          source + line + ": is not valid JSON: " + problem.getOriginalMessage(), problem);
    }
  }

  private static String builtInText(String name) {
    return resource(name + ".json");
  }

  static String canonical(String given) {
    String name = given.toLowerCase(Locale.ROOT).replace('_', '-');
    return ALIASES.getOrDefault(name, name);
  }

  private static String unknown(String given) {
    return "'"
        + given
        + "' is not a known encoder"
        + Spelling.nearest(given, NAMES, 2).map(near -> "; did you mean " + near + "?").orElse(".")
        + " See 'slipstream list-tile-models'.";
  }
}
