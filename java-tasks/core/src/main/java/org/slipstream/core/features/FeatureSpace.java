package org.slipstream.core.features;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What decides whether two slides' features can be compared. One encoder name does not mean one
 * space: pooling, normalisation, weights and magnification all change it.
 *
 * @param encoder the encoder's name
 * @param recipe the weights' checksum, preprocessing and pooling in a line; empty if unknown
 * @param spacing µm per pixel of the tiles; 0 if unknown
 * @param tileSize a tile's side in pixels at that spacing; 0 if unknown
 * @param dimension features per tile
 * @param tiling how the tiles were chosen and coloured; null if another tool cut them. Our own
 *     features that name none have {@link TileRecipe#PLAIN}
 */
public record FeatureSpace(
    String encoder,
    String recipe,
    double spacing,
    int tileSize,
    int dimension,
    @Nullable TileRecipe tiling) {

  /** Starts the recipe of imported features. */
  static final String MADE_BY = "made by ";

  private static final double SPACING_TOLERANCE = 0.05;

  public FeatureSpace {
    if (tiling == null && !recipe.isEmpty() && !recipe.startsWith(MADE_BY)) {
      tiling = TileRecipe.PLAIN;
    }
  }

  public FeatureSpace(String encoder, String recipe, double spacing, int tileSize, int dimension) {
    this(encoder, recipe, spacing, tileSize, dimension, null);
  }

  /**
   * Why these features may not meet the expected ones, as in {@code stain none, not macenko}. What
   * one side does not know cannot differ.
   */
  public List<String> differences(FeatureSpace expected) {
    List<String> found = new ArrayList<>();
    if (!encoder.equalsIgnoreCase(expected.encoder)) {
      found.add("encoder " + encoder + ", not " + expected.encoder);
    } else if (!recipe.isEmpty() && !expected.recipe.isEmpty() && !recipe.equals(expected.recipe)) {
      found.add("encoder settings '" + recipe + "', not '" + expected.recipe + "'");
    }
    if (dimension != expected.dimension) {
      found.add(dimension + " features, not " + expected.dimension);
    }
    if (tileSize > 0 && expected.tileSize > 0 && tileSize != expected.tileSize) {
      found.add("tile_size " + tileSize + ", not " + expected.tileSize);
    }
    if (spacing > 0
        && expected.spacing > 0
        && Math.abs(spacing / expected.spacing - 1) > SPACING_TOLERANCE) {
      found.add("spacing " + spacing + ", not " + expected.spacing);
    }
    if (tiling != null && expected.tiling != null) {
      found.addAll(tiling.differences(expected.tiling));
    }
    return found;
  }

  public String describe() {
    String tiles =
        spacing > 0 && tileSize > 0 ? ", " + tileSize + " px at " + spacing + " µm/px" : "";
    return encoder
        + " ("
        + dimension
        + " features"
        + tiles
        + (tiling == null || tiling.settings().isEmpty() ? "" : ", " + tiling.describe())
        + (recipe.isEmpty() ? "" : "; " + recipe)
        + ")";
  }
}
