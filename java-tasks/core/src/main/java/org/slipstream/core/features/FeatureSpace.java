package org.slipstream.core.features;

/**
 * What decides whether two slides' features can be compared. One encoder name does not mean one
 * space: pooling, normalisation, weights and magnification all change it.
 *
 * @param encoder the encoder's name
 * @param recipe the weights' checksum, preprocessing and pooling in a line; empty if unknown
 * @param spacing µm per pixel of the tiles; 0 if unknown
 * @param tileSize a tile's side in pixels at that spacing; 0 if unknown
 * @param dimension features per tile
 */
public record FeatureSpace(
    String encoder, String recipe, double spacing, int tileSize, int dimension) {

  public String describe() {
    String tiles =
        spacing > 0 && tileSize > 0 ? ", " + tileSize + " px at " + spacing + " µm/px" : "";
    return encoder
        + " ("
        + dimension
        + " features"
        + tiles
        + (recipe.isEmpty() ? "" : "; " + recipe)
        + ")";
  }
}
