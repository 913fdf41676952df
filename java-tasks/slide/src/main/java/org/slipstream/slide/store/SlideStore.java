package org.slipstream.slide.store;

import java.nio.file.Path;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.image.PlainImages;
import org.slipstream.slide.mask.TissueMask;
import org.slipstream.slide.tile.TileList;

/**
 * Forwards to {@link SlideFolder} and to the readers of its files.
 *
 * @deprecated use that
 */
@Deprecated
public record SlideStore(Path folder) {
  public Path recordFile() {
    return files().record();
  }

  public Path thumbnailFile() {
    return files().thumbnail();
  }

  public Path maskFile() {
    return files().mask();
  }

  public Path outlinesFile() {
    return files().outlines();
  }

  public Path maskPreviewFile() {
    return files().maskPreview();
  }

  public Path tilesFile() {
    return files().firstTiling().tiles();
  }

  public Path tilesPreviewFile() {
    return files().firstTiling().preview();
  }

  public SlideRecord record() {
    return SlideRecord.read(recordFile());
  }

  public RgbImage thumbnail() {
    return RgbImage.of(PlainImages.read(thumbnailFile()));
  }

  public TissueMask mask() {
    SlideRecord slide = record();
    return TissueMask.read(maskFile(), slide.width(), slide.height());
  }

  public TileList tiles() {
    return TileList.read(tilesFile());
  }

  private SlideFolder files() {
    return new SlideFolder(folder);
  }
}
