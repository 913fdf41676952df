package org.slipstream.embed.network;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.slipstream.core.InputException;
import org.slipstream.core.Spelling;

/** One JSON object of a description. It checks each value, and refuses keys that nobody reads. */
public final class Settings {
  private final String source;
  private final String path;
  private final JsonNode object;
  private final Set<String> known = new HashSet<>();

  private Settings(String source, String path, JsonNode object) {
    this.source = source;
    this.path = path;
    this.object = object;
  }

  /**
   * Reads a whole document.
   *
   * @param source names the document in messages
   */
  public static <T> T read(String source, JsonNode document, Function<Settings, T> reader) {
    if (!document.isObject()) {
      throw new InputException(source + ": must hold one JSON object");
    }
    return new Settings(source, "", document).readWith(reader);
  }

  /** Reads a nested object; one that is absent counts as empty. */
  public <T> T section(String key, Function<Settings, T> reader) {
    if (has(key) && !object.get(key).isObject()) {
      throw wrong(key, "an object");
    }
    return new Settings(source, path + key + ".", object.path(key)).readWith(reader);
  }

  private <T> T readWith(Function<Settings, T> reader) {
    T result = reader.apply(this);
    for (String key : keys()) {
      if (!known.contains(key)) {
        String hint =
            Spelling.nearest(key, known, 2).map(near -> "; did you mean " + near + "?").orElse("");
        throw refusal(key, "is not a known setting" + hint);
      }
    }
    return result;
  }

  public boolean has(String key) {
    known.add(key);
    return object.hasNonNull(key);
  }

  public String text(String key) {
    if (!required(key).isTextual()) {
      throw wrong(key, "text");
    }
    return object.get(key).textValue();
  }

  public String text(String key, String usual) {
    return has(key) ? text(key) : usual;
  }

  /** Text that must match a pattern, which {@code expected} puts in words. */
  public String matching(String key, String pattern, String expected) {
    if (!text(key).matches(pattern)) {
      throw wrong(key, expected);
    }
    return text(key);
  }

  public List<String> allMatching(String key, String pattern, String expected) {
    JsonNode list = required(key);
    if (!list.isArray()
        || list.isEmpty()
        || !list.valueStream().allMatch(n -> n.isTextual() && n.textValue().matches(pattern))) {
      throw wrong(key, "a list of " + expected);
    }
    return list.valueStream().map(JsonNode::textValue).toList();
  }

  public boolean flag(String key) {
    if (has(key) && !object.get(key).isBoolean()) {
      throw wrong(key, "true or false");
    }
    return object.path(key).booleanValue();
  }

  public int integer(String key, int least, int most) {
    if (!isWhole(required(key), least, most)) {
      throw wrong(key, "a whole number from " + least + " to " + most);
    }
    return object.get(key).intValue();
  }

  public int integer(String key, int least, int most, int usual) {
    return has(key) ? integer(key, least, most) : usual;
  }

  List<Integer> integers(String key, int mostItems, int most) {
    JsonNode list = required(key);
    if (!list.isArray()
        || list.isEmpty()
        || list.size() > mostItems
        || !list.valueStream().allMatch(item -> isWhole(item, 1, most))) {
      throw wrong(key, "a list of up to " + mostItems + " whole numbers from 1 to " + most);
    }
    return list.valueStream().map(JsonNode::intValue).toList();
  }

  public double number(String key, double least, double most, double usual) {
    if (has(key) && !isWithin(object.get(key), least, most)) {
      throw wrong(key, "a number from " + least + " to " + most);
    }
    return object.path(key).asDouble(usual);
  }

  /** One number each for red, green and blue. */
  List<Double> channels(String key, double least, List<Double> usual) {
    if (!has(key)) {
      return usual;
    }
    JsonNode list = object.get(key);
    if (!list.isArray()
        || list.size() != usual.size()
        || !list.valueStream().allMatch(item -> isWithin(item, least, 1))) {
      throw wrong(key, "a list of three numbers from " + least + " to 1");
    }
    return list.valueStream().map(JsonNode::doubleValue).toList();
  }

  <E extends Enum<E>> E choice(String key, Class<E> type) {
    List<String> words = Arrays.stream(type.getEnumConstants()).map(Settings::word).toList();
    int index = words.indexOf(text(key));
    if (index < 0) {
      throw wrong(key, "one of " + String.join(", ", words));
    }
    return type.getEnumConstants()[index];
  }

  public <E extends Enum<E>> E choice(String key, E usual) {
    return has(key) ? choice(key, usual.getDeclaringClass()) : usual;
  }

  /** How descriptions spell a constant. */
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public InputException refusal(String key, String cause) {
    return new InputException(source + ": " + path + key + " " + cause);
  }

  private InputException wrong(String key, String expected) {
    String found = object.get(key).toString();
    return refusal(
        key, "must be " + expected + ", not " + found.substring(0, Math.min(found.length(), 80)));
  }

  private JsonNode required(String key) {
    if (!has(key)) {
      List<String> unread = keys().stream().filter(other -> !known.contains(other)).toList();
      String hint =
          Spelling.nearest(key, unread, 1).map(near -> "; is " + near + " misspelt?").orElse("");
      throw refusal(key, "is missing" + hint);
    }
    return object.get(key);
  }

  private List<String> keys() {
    return object.propertyStream().map(Map.Entry::getKey).toList();
  }

  private static boolean isWhole(JsonNode value, int least, int most) {
    return value.isInt() && isWithin(value, least, most);
  }

  private static boolean isWithin(JsonNode value, double least, double most) {
    return value.isNumber() && value.doubleValue() >= least && value.doubleValue() <= most;
  }
}
