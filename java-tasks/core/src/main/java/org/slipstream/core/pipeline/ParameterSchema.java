package org.slipstream.core.pipeline;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Problems;
import org.slipstream.core.Spelling;
import org.slipstream.core.io.Json;
import picocli.CommandLine.Help;
import picocli.CommandLine.Help.Column;
import picocli.CommandLine.Help.TextTable;

/**
 * Checks and describes the pipeline's parameters by {@code nextflow_schema.json}, without a plugin.
 */
public final class ParameterSchema {
  private static final int EDITS_OF_A_SLIP = 2;
  private static final int EDITS_WORTH_SUGGESTING = 5;

  private final JsonNode schema;
  private final Map<String, JsonNode> parameters = new LinkedHashMap<>();

  public ParameterSchema(Path file) {
    schema = Json.readTree(file);
    for (JsonNode group : schema.path("$defs")) {
      group
          .path("properties")
          .properties()
          .forEach(entry -> parameters.put(entry.getKey(), entry.getValue()));
    }
  }

  /**
   * Returns the known parameters in their proper types.
   *
   * @param warnings hears of unknown parameters that may belong to an institution's configuration
   */
  public Map<String, @Nullable Object> check(
      JsonNode given, String commandLine, Consumer<String> warnings) {
    Problems problems = new Problems();
    Map<String, @Nullable Object> checked = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> entry : given.properties()) {
      String name = entry.getKey();
      JsonNode rule = parameters.get(name);
      if (rule == null) {
        problems.check(() -> unknown(name, commandLine, warnings));
      } else {
        problems.check(
            () ->
                checked.put(
                    name,
                    entry.getValue().isNull() ? null : convert(name, entry.getValue(), rule)));
      }
    }
    problems.throwIfAny();
    return checked;
  }

  private void unknown(String name, String commandLine, Consumer<String> warnings) {
    // Nextflow turns --stop-after into stopAfter.
    String typed = name.replaceAll("(?<=[a-z])([A-Z])", "-$1").toLowerCase(Locale.ROOT);
    boolean onCommandLine =
        commandLine.contains(" --" + name) || commandLine.contains(" --" + typed);
    Optional<String> nearest =
        Spelling.nearest(
            typed, parameters.keySet(), onCommandLine ? EDITS_WORTH_SUGGESTING : EDITS_OF_A_SLIP);
    if (onCommandLine || nearest.isPresent()) {
      String advice = nearest.map(known -> "did you mean --" + known + "?").orElse("see --help");
      throw new InputException(
          "--"
              + (commandLine.contains(" --" + typed) ? typed : name)
              + " is not a parameter; "
              + advice);
    }
    warnings.accept("parameter " + name + " is not one of Slipstream's and is ignored");
  }

  private static Object convert(String name, JsonNode value, JsonNode rule) {
    String type = rule.path("type").asText();
    String text = value.asText().strip();
    if (type.equals("boolean")) {
      if (!text.matches("(?i)true|false")) {
        throw wrong(name, text, "true or false");
      }
      return Boolean.parseBoolean(text);
    }
    // A flag with nothing after it arrives as true.
    if (text.equals("true") || text.isEmpty()) {
      throw new InputException("--" + name + " needs a value");
    }
    return type.equals("string") ? checkedText(name, text, rule) : checkedNumber(name, text, rule);
  }

  private static String checkedText(String name, String text, JsonNode rule) {
    if (rule.has("pattern") && !Pattern.matches(rule.path("pattern").asText(), text)) {
      throw new InputException(
          "--" + name + " " + text + " is not understood. " + rule.path("description").asText());
    }
    List<String> choices = choices(rule);
    return choices.isEmpty()
        ? text
        : choices.stream()
            .filter(text::equalsIgnoreCase)
            .findFirst()
            .orElseThrow(() -> wrong(name, text, "one of " + String.join(", ", choices)));
  }

  private static Object checkedNumber(String name, String text, JsonNode rule) {
    boolean whole = rule.path("type").asText().equals("integer");
    double least = rule.path("minimum").asDouble(Integer.MIN_VALUE);
    double most = rule.path("maximum").asDouble(Integer.MAX_VALUE);
    String wanted =
        (whole ? "a whole number" : "a number")
            + " from "
            + rule.path("minimum")
            + (rule.has("maximum") ? " to " + rule.path("maximum") : " up");
    try {
      BigDecimal number = new BigDecimal(text);
      if (number.doubleValue() < least || number.doubleValue() > most) {
        throw wrong(name, text, wanted);
      }
      return whole ? (Object) number.intValueExact() : (Object) number.doubleValue();
    } catch (NumberFormatException | ArithmeticException problem) {
      throw wrong(name, text, wanted);
    }
  }

  private static InputException wrong(String name, String text, String wanted) {
    return new InputException("--" + name + " must be " + wanted + ", not " + text);
  }

  private static List<String> choices(JsonNode rule) {
    List<String> choices = new ArrayList<>();
    rule.path("enum").forEach(choice -> choices.add(choice.asText()));
    return choices;
  }

  /** The text of {@code slipstream run --help}. */
  public String describe() {
    StringBuilder text = new StringBuilder(schema.path("description").asText());
    text.append(
        """


        Usage: slipstream run --input SAMPLESHEET --outdir DIR [PARAMETERS] [NEXTFLOW OPTIONS]
               slipstream run -profile test --outdir results

        Nextflow's options take one dash: -resume, -profile, -params-file, -c, -work-dir.
        """);
    for (JsonNode group : schema.path("$defs")) {
      TextTable table =
          TextTable.forColumns(
              Help.defaultColorScheme(Help.Ansi.OFF),
              new Column(24, 2, Column.Overflow.SPAN),
              new Column(76, 0, Column.Overflow.WRAP));
      table.indentWrappedLines = 0;
      group
          .path("properties")
          .properties()
          .forEach(entry -> table.addRowValues("--" + entry.getKey(), describe(entry.getValue())));
      text.append('\n').append(group.path("title").asText()).append('\n').append(table);
    }
    return text.toString();
  }

  private static String describe(JsonNode rule) {
    List<String> choices = choices(rule);
    return rule.path("description").asText()
        + (choices.isEmpty() ? "" : " One of: " + String.join(", ", choices) + ".")
        + (rule.has("default") && !rule.path("default").isBoolean()
            ? " Default: " + rule.path("default").asText() + "."
            : "");
  }
}
