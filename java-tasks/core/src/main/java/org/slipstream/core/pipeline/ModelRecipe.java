package org.slipstream.core.pipeline;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.slipstream.core.InputException;
import org.slipstream.core.Problems;
import org.slipstream.core.features.TileRecipe;

/** Makes a run prepare its slides as a saved model's were prepared. */
record ModelRecipe(TileRecipe recipe) {
  private static final Set<String> STEPS = Set.of("segment", "tile", "embed");

  /** These do not change which pixels reach the encoder. */
  private static final Set<String> FREE = Set.of("device", "precision", "min_tissue_area");

  /** What a recipe means by leaving these out. */
  private static final Map<String, String> UNSTATED = Map.of("overlap", "0", "min_tissue", "0.25");

  static InputException contradiction(String name, Object given, Object models) {
    return new InputException(
        "--%s %s differs from the model's recipe, which has %s; leave it out"
            .formatted(name, given, models));
  }

  static boolean covers(Parameter parameter) {
    return STEPS.contains(parameter.step()) && !FREE.contains(parameter.name());
  }

  /** Notes a parameter that the user set against the recipe. */
  void check(String name, Object given, Problems problems) {
    Map<String, String> stated = new TreeMap<>(UNSTATED);
    stated.putAll(recipe.settings());
    if (stated.containsKey("min_sharpness")) {
      stated.put("exclude_blur", "true");
    }
    TileRecipe whole = new TileRecipe(stated);
    if (!whole.with(name, given.toString()).differences(whole).isEmpty()) {
      String models = whole.get(name);
      problems.add(contradiction(name, given, models.equals("default") ? "none" : models));
    }
  }

  /** The flags that give a step's command the recipe. */
  Map<String, Object> flags(String step) {
    if (step.equals("embed")) {
      return Map.of(TileRecipe.STAIN, recipe.get(TileRecipe.STAIN));
    }
    Map<String, String> settings = new TreeMap<>(recipe.settings());
    settings.put(TileRecipe.SEGMENTER, recipe.get(TileRecipe.SEGMENTER));
    settings.remove(TileRecipe.STAIN);
    String text =
        settings.entrySet().stream()
            .map(setting -> setting.getKey() + "=" + setting.getValue())
            .collect(Collectors.joining(","));
    return STEPS.contains(step) ? Map.of("recipe", text) : Map.of();
  }
}
