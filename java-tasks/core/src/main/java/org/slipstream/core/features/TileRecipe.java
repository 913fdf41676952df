package org.slipstream.core.features;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How a slide's tiles were chosen and coloured, apart from their spacing and size.
 *
 * @param settings by their flags' names in snake case, such as {@code max_tiles}. One that is
 *     absent has its value in {@link #PLAIN}
 */
public record TileRecipe(Map<String, String> settings) {
  public static final String SEGMENTER = "segmenter";
  public static final String STAIN = "stain";

  private static final Map<String, String> IMPLIED = Map.of(SEGMENTER, "otsu", STAIN, "none");

  /** Every tile of the otsu mask, as scanned: what files that record no recipe were made with. */
  public static final TileRecipe PLAIN = new TileRecipe(Map.of());

  /** Another sample of the same tissue is comparable. */
  private static final String SEED = "seed";

  public TileRecipe {
    Map<String, String> stated = new TreeMap<>(settings);
    stated.entrySet().removeAll(IMPLIED.entrySet());
    settings = Collections.unmodifiableMap(stated);
  }

  static TileRecipe of(JsonNode object) {
    if (!object.isObject()) {
      throw new IllegalArgumentException("a recipe is an object");
    }
    Map<String, String> settings = new TreeMap<>();
    object.forEachEntry((key, value) -> settings.put(key, value.asText()));
    return new TileRecipe(settings);
  }

  /** A setting's value; {@code default} for an absent one other than the segmenter or the stain. */
  public String get(String key) {
    return settings.getOrDefault(key, IMPLIED.getOrDefault(key, "default"));
  }

  public TileRecipe with(String key, String value) {
    Map<String, String> changed = new TreeMap<>(settings);
    changed.put(key, value);
    return new TileRecipe(changed);
  }

  /** Each setting that keeps the features apart, as in {@code stain macenko, not none}. */
  public List<String> differences(TileRecipe expected) {
    return Stream.concat(settings.keySet().stream(), expected.settings.keySet().stream())
        .distinct()
        .sorted()
        .filter(key -> !key.equals(SEED) && !same(get(key), expected.get(key)))
        .map(key -> key + " " + get(key) + ", not " + expected.get(key))
        .toList();
  }

  /** Such as {@code segmenter density, stain macenko}; empty for {@link #PLAIN}. */
  public String describe() {
    return settings.keySet().stream()
        .map(key -> key + " " + get(key))
        .collect(Collectors.joining(", "));
  }

  private static boolean same(String one, String other) {
    try {
      return one.equals(other) || new BigDecimal(one).compareTo(new BigDecimal(other)) == 0;
    } catch (NumberFormatException words) {
      return false;
    }
  }
}
