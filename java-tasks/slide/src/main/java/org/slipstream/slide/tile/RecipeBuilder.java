package org.slipstream.slide.tile;

import java.math.BigDecimal;
import java.util.Map;
import java.util.TreeMap;
import org.slipstream.core.Internal;
import org.slipstream.core.features.TileRecipe;

/** Collects the settings that differ from their defaults, under their flags' names. */
@Internal
public final class RecipeBuilder {
  private final Map<String, String> settings;

  public RecipeBuilder(TileRecipe start) {
    settings = new TreeMap<>(start.settings());
  }

  public RecipeBuilder number(String key, double value, double usual) {
    if (value != usual) {
      settings.put(key, BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
    }
    return this;
  }

  public RecipeBuilder flag(String key, boolean on) {
    if (on) {
      settings.put(key, "true");
    }
    return this;
  }

  public TileRecipe build() {
    return new TileRecipe(settings);
  }
}
