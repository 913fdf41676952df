package org.slipstream.core.pipeline;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.slipstream.core.InputException;
import org.slipstream.core.Problems;
import org.slipstream.core.Spelling;
import org.slipstream.core.results.Step;

/**
 * One parameter of the schema. Beside JSON Schema's keywords, its rule may have:
 *
 * <ul>
 *   <li>{@code x-aliases}: its former names;
 *   <li>{@code x-list}: it takes several values, with commas between;
 *   <li>{@code x-choices}: a list's values, or {@code stops} or {@code analyses} for those steps;
 *   <li>{@code x-step}: the step whose command takes it as a flag of the same name.
 * </ul>
 */
record Parameter(String name, JsonNode rule) {
  private static final int EDITS_WORTH_SUGGESTING = 3;

  List<String> aliases() {
    return texts(rule.path("x-aliases"));
  }

  String step() {
    return rule.path("x-step").asText();
  }

  String flag() {
    return name.replace('_', '-');
  }

  boolean isPath() {
    return rule.has("format") && !name.equals("outdir");
  }

  boolean isDefault(Object value) {
    return rule.has("default") && rule.path("default").asText().equals(value.toString());
  }

  /** The value in its proper type; a list stays text. */
  Object convert(String given) {
    String type = rule.path("type").asText();
    String text = given.strip();
    if (type.equals("boolean")) {
      if (!text.matches("(?i)true|false")) {
        throw wrong(text, "true or false");
      }
      return Boolean.parseBoolean(text);
    }
    // A flag with nothing after it arrives as true.
    if (text.equals("true") || text.isEmpty()) {
      throw new InputException("--" + name + " needs a value");
    }
    if (!type.equals("string")) {
      return number(text, type.equals("integer"));
    }
    return rule.path("x-list").asBoolean() ? list(text) : word(text);
  }

  static List<String> split(String list) {
    return Arrays.stream(list.split(",", -1))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  private String list(String text) {
    Problems problems = new Problems();
    String checked =
        split(text).stream()
            .map(item -> problems.getOr(() -> word(item), ""))
            .distinct()
            .collect(Collectors.joining(","));
    problems.throwIfAny();
    if (checked.isEmpty()) {
      throw new InputException("--" + name + " needs a value");
    }
    return checked;
  }

  private String word(String text) {
    if (rule.has("pattern") && !Pattern.matches(rule.path("pattern").asText(), text)) {
      throw new InputException(
          "--" + name + " " + text + " is not understood. " + rule.path("description").asText());
    }
    List<String> choices = choices();
    if (choices.isEmpty()) {
      return text;
    }
    for (String choice : choices) {
      if (letters(choice).equals(letters(text))) {
        return choice;
      }
    }
    int edits = Math.min(EDITS_WORTH_SUGGESTING, text.length() / 2);
    String advice =
        Spelling.nearest(text, choices, edits)
            .map(near -> "; did you mean " + near + "?")
            .orElse("");
    throw wrong(text + advice, "one of " + String.join(", ", choices));
  }

  private static String letters(String word) {
    return word.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
  }

  private Object number(String text, boolean whole) {
    double least = bound("minimum").asDouble(Integer.MIN_VALUE);
    double most = bound("maximum").asDouble(Integer.MAX_VALUE);
    String wanted =
        (whole ? "a whole number" : "a number")
            + " from "
            + bound("minimum")
            + (bound("maximum").isNumber() ? " to " + bound("maximum") : " up");
    try {
      BigDecimal number = new BigDecimal(text);
      if (number.doubleValue() < least || number.doubleValue() > most) {
        throw wrong(text, wanted);
      }
      return whole ? (Object) number.intValueExact() : (Object) number.doubleValue();
    } catch (NumberFormatException | ArithmeticException problem) {
      throw wrong(text, wanted);
    }
  }

  /** nf-schema's meta-schema allows only whole numbers as bounds, so others stand under allOf. */
  private JsonNode bound(String keyword) {
    return rule.has(keyword) ? rule.path(keyword) : rule.at("/allOf/0/" + keyword);
  }

  private InputException wrong(String text, String wanted) {
    return new InputException("--" + name + " must be " + wanted + ", not " + text);
  }

  private List<String> choices() {
    JsonNode choices = rule.has("enum") ? rule.path("enum") : rule.path("x-choices");
    return switch (choices.asText()) {
      case "stops" -> StepGraph.stops().stream().map(Step::toString).toList();
      case "analyses" ->
          Arrays.stream(Step.values()).filter(Step::isAnalysis).map(Step::toString).toList();
      default -> texts(choices);
    };
  }

  private static List<String> texts(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }

  /** Its entry in {@code run --help}. */
  String describe() {
    StringBuilder text = new StringBuilder(rule.path("description").asText());
    if (!choices().isEmpty()) {
      text.append(rule.path("x-list").asBoolean() ? " Any of: " : " One of: ");
      text.append(String.join(", ", choices())).append('.');
    }
    if (rule.has("default") && !rule.path("default").isBoolean()) {
      text.append(" Default: ").append(rule.path("default").asText()).append('.');
    }
    aliases().forEach(alias -> text.append(" Also --").append(alias).append('.'));
    return text.toString();
  }
}
