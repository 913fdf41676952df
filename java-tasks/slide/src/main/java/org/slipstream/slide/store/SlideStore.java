package org.slipstream.slide.store;

import java.nio.file.Path;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.block.BlockGrid;
import org.slipstream.slide.image.PlainImages;
import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.mask.LabelImage;
import org.slipstream.slide.mask.TissueMask;
import org.slipstream.slide.tile.TileList;

/**
 * The folder that {@code segment} and {@code tile} write for one slide, and readers of its files.
 */
public record SlideStore(Path folder) {
  public Path recordFile() {
    return folder.resolve("slide.json");
  }

  /** The whole slide, unmarked, at most 2048 pixels long. */
  public Path thumbnailFile() {
    return folder.resolve("thumbnail.jpg");
  }

  public Path maskFile() {
    return folder.resolve("mask.tif");
  }

  /** The mask's outlines as GeoJSON, for QuPath. */
  public Path outlinesFile() {
    return folder.resolve("tissue.geojson");
  }

  /** The thumbnail with the mask's outlines. */
  public Path maskPreviewFile() {
    return folder.resolve("mask.jpg");
  }

  public Path tilesFile() {
    return folder.resolve("tiles.csv");
  }

  /** The thumbnail with the mask's outlines and the tile grid. */
  public Path tilesPreviewFile() {
    return folder.resolve("tiles.jpg");
  }

  public SlideRecord record() {
    return SlideRecord.read(recordFile());
  }

  public RgbImage thumbnail() {
    return RgbImage.of(PlainImages.read(thumbnailFile()));
  }

  /** Needs {@code slide.json} too. */
  public TissueMask mask() {
    SlideRecord slide = record();
    try (LabelImage image = LabelImage.open(maskFile())) {
      BlockGrid size = image.levels().get(0);
      byte[] labels = image.read(0, 0, 0, size.width(), size.height());
      return new TissueMask(
          BitMask.where(labels, size.width(), size.height(), label -> label != 0),
          slide.width(),
          slide.height());
    }
  }

  public TileList tiles() {
    return TileList.read(tilesFile());
  }
}
