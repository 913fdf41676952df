package org.slipstream.slide.quality;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;
import org.slipstream.core.io.Json;
import org.slipstream.core.io.StoredFormat;
import org.slipstream.slide.PixelSize;

/**
 * The content of {@code quality.json}: whether a slide can bear a call, and what was left out.
 *
 * @param tissueAreaMm2 the area of the mask
 * @param inkShare ink's share of the tissue and ink together
 * @param blurShare the tissue's share that is out of focus; null if the scan is too coarse to tell
 * @param foldShare the tissue's share that lies in folds
 * @param shadowAreaMm2 shadows, coverslip edges and dirt
 * @param stain {@link #H_AND_E}, {@link #OTHER_STAIN} or, without tissue, {@link #UNKNOWN_STAIN}
 * @param scanner as the file names it; may be empty
 * @param cause why the slide is not usable; else empty
 */
@Internal
public record SlideQuality(
    double tissueAreaMm2,
    double inkShare,
    @Nullable Double blurShare,
    double foldShare,
    double shadowAreaMm2,
    String stain,
    String scanner,
    double mpp,
    boolean usable,
    String cause,
    List<String> warnings) {
  public static final String H_AND_E = "H&E";
  public static final String OTHER_STAIN = "other";
  public static final String UNKNOWN_STAIN = "unknown";

  public static final List<String> COLUMNS =
      List.of(
          "tissue_area_mm2",
          "ink_share",
          "blur_share",
          "fold_share",
          "shadow_area_mm2",
          "stain",
          "scanner",
          "mpp",
          "usable",
          "cause",
          "warnings");

  public static final int INK_COLOUR = 0xffd500;
  public static final int SHADOW_COLOUR = 0x0072b2;
  public static final int FOLD_COLOUR = 0x7a00ff;
  public static final int BLUR_COLOUR = 0x00e5ff;

  /** The tints of {@code quality.jpg}, as 0xRRGGBB. */
  public static final Map<String, Integer> LEGEND =
      Collections.unmodifiableMap(
          new TreeMap<>(
              Map.of(
                  "Ink",
                  INK_COLOUR,
                  "Shadow, edge or dirt",
                  SHADOW_COLOUR,
                  "Fold",
                  FOLD_COLOUR,
                  "Out of focus",
                  BLUR_COLOUR)));

  private static final StoredFormat FORMAT = new StoredFormat("slide-quality", 1);

  public static SlideQuality read(Path file) {
    return Json.read(file, FORMAT, SlideQuality.class);
  }

  public void write(Path file) {
    Json.write(file, FORMAT, this);
  }

  /** The values in the order of {@link #COLUMNS}. */
  public List<Object> cells() {
    return List.of(
        rounded(tissueAreaMm2),
        rounded(inkShare),
        blurShare == null ? "" : rounded(blurShare),
        rounded(foldShare),
        rounded(shadowAreaMm2),
        stain,
        scanner,
        PixelSize.format(mpp),
        usable,
        cause,
        String.join("; ", warnings));
  }

  private static BigDecimal rounded(double value) {
    return BigDecimal.valueOf(Math.round(1000 * value), 3);
  }
}
