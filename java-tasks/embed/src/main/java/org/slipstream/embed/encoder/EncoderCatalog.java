package org.slipstream.embed.encoder;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.slipstream.core.InputException;
import org.slipstream.core.Spelling;
import org.slipstream.core.io.InputFiles;
import org.slipstream.core.io.Json;
import org.slipstream.core.table.TextFiles;
import org.slipstream.embed.network.Settings;
import org.slipstream.torch.Script;

/** The built-in encoders, and users' description files. */
public final class EncoderCatalog {
  public static final String DEFAULT = "dinov2-small";

  private static final List<String> NAMES =
      Script.source(EncoderCatalog.class, "index.txt").lines().toList();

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

  private EncoderCatalog() {}

  public static List<EncoderDescription> builtIn() {
    return NAMES.stream().map(EncoderCatalog::find).toList();
  }

  /** Takes a built-in encoder's name, or the path of a description file. */
  public static EncoderDescription find(String nameOrFile) {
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

  /** Reads a description file. Paths in it start at its folder, after following links. */
  public static EncoderDescription read(Path file) {
    String json =
        TextFiles.readSettings(file, "an encoder description; give weights with --weights");
    try {
      return parse(file.toString(), json, file.toRealPath().resolveSibling(""));
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }

  /**
   * Reads a description from text, such as {@code {"name": "virchow2-cls", "base": "virchow2",
   * "network": {"pooling": "cls"}}}.
   *
   * @param source names the text in messages
   */
  public static EncoderDescription parse(String source, String json) {
    return parse(source, json, Path.of(""));
  }

  private static EncoderDescription parse(String source, String json, Path folder) {
    return Settings.read(
        source, withBase(source, json), settings -> new EncoderDescription(settings, folder));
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
    return Script.source(EncoderCatalog.class, name + ".json");
  }

  private static String canonical(String given) {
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
