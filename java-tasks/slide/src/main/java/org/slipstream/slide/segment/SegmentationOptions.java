package org.slipstream.slide.segment;

import org.jspecify.annotations.Nullable;
import org.slipstream.core.Ranges;
import org.slipstream.core.features.TileRecipe;
import org.slipstream.slide.tile.RecipeBuilder;

/**
 * How to find tissue.
 *
 * @param spacing the mask's µm per pixel, roughly; by default 8, and down to 2 for small images
 * @param minSharpness tissue that is less sharp is left out; 0 keeps all without looking
 * @param minTissueArea a slide with fewer mm² of sharp tissue is marked as not usable
 */
public record SegmentationOptions(
    Segmenter segmenter,
    @Nullable Double spacing,
    Cleanup cleanup,
    boolean excludePen,
    double minSharpness,
    double minTissueArea) {

  /** About fifteen tiles of the default size. */
  public static final double USUAL_MIN_TISSUE_AREA = 0.25;

  public static final SegmentationOptions DEFAULT =
      new SegmentationOptions(Segmenters.DEFAULT, null, Cleanup.DEFAULT, false, 0);

  /** A limit that leaves out tissue in which nuclei have no borders. */
  public static final double USUAL_MIN_SHARPNESS = 0.1;

  public SegmentationOptions {
    if (spacing != null) {
      Ranges.require("the mask's spacing", spacing, 0.1, 1000);
    }
    Ranges.require("the least sharpness", minSharpness, 0, 20);
    Ranges.require("the least tissue area in mm²", minTissueArea, 0, 10_000);
  }

  /** With the usual least area. */
  public SegmentationOptions(
      Segmenter segmenter,
      @Nullable Double spacing,
      Cleanup cleanup,
      boolean excludePen,
      double minSharpness) {
    this(segmenter, spacing, cleanup, excludePen, minSharpness, USUAL_MIN_TISSUE_AREA);
  }

  public SegmentationOptions with(Segmenter other) {
    return new SegmentationOptions(
        other, spacing, cleanup, excludePen, minSharpness, minTissueArea);
  }

  /** These settings as features and models record them. */
  public TileRecipe recipe() {
    return new RecipeBuilder(TileRecipe.PLAIN.with(TileRecipe.SEGMENTER, segmenter.name()))
        .number("mask_spacing", spacing == null ? 0 : spacing, 0)
        .number("min_blob", cleanup.minBlob(), Cleanup.DEFAULT.minBlob())
        .number("max_hole", cleanup.maxHole(), Cleanup.DEFAULT.maxHole())
        .number("close_radius", cleanup.closeRadius(), Cleanup.DEFAULT.closeRadius())
        .number("open_radius", cleanup.openRadius(), Cleanup.DEFAULT.openRadius())
        .flag("exclude_pen", excludePen)
        .number("min_sharpness", minSharpness, 0)
        .build();
  }
}
