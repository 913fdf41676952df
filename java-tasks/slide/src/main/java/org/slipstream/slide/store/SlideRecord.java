package org.slipstream.slide.store;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.features.TileRecipe;
import org.slipstream.core.io.Json;
import org.slipstream.core.io.StoredFormat;
import org.slipstream.slide.PixelSize;

/**
 * The content of {@code slide.json}.
 *
 * @param name the slide's file name
 * @param source the slide's absolute path when it was segmented, links resolved
 * @param width in level-0 pixels, as is the height
 * @param mpp the µm per level-0 pixel that was used
 * @param mppGiven whether that came from the user instead of the file
 * @param tissueAreaMm2 the area of the mask
 * @param segmenter the method's name, or {@code user mask}
 * @param unreadableShare the share of the slide that was corrupt at the level that was segmented
 * @param recipe the settings of the segmentation; null in files of 0.1.0
 */
public record SlideRecord(
    String name,
    String source,
    String slideFormat,
    int width,
    int height,
    int levels,
    double mpp,
    boolean mppGiven,
    double tissueAreaMm2,
    String segmenter,
    double unreadableShare,
    @Nullable Map<String, String> recipe) {
  private static final StoredFormat FORMAT = new StoredFormat("slide", 1);

  /** Without a recipe. */
  public SlideRecord(
      String name,
      String source,
      String slideFormat,
      int width,
      int height,
      int levels,
      double mpp,
      boolean mppGiven,
      double tissueAreaMm2,
      String segmenter,
      double unreadableShare) {
    this(
        name,
        source,
        slideFormat,
        width,
        height,
        levels,
        mpp,
        mppGiven,
        tissueAreaMm2,
        segmenter,
        unreadableShare,
        null);
  }

  /** The segmentation's part of the recipe. */
  public TileRecipe tileRecipe() {
    return recipe == null ? TileRecipe.PLAIN : new TileRecipe(recipe);
  }

  public static SlideRecord read(Path file) {
    SlideRecord found = Json.read(file, FORMAT, SlideRecord.class);
    if (found.width < 1 || found.height < 1 || !PixelSize.isPlausible(found.mpp)) {
      throw new InputException(file, "is damaged: it lacks a valid width, height or mpp");
    }
    return found;
  }

  public void write(Path file) {
    Json.write(file, FORMAT, this);
  }
}
