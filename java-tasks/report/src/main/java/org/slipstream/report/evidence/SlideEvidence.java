package org.slipstream.report.evidence;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.slipstream.core.Internal;
import org.slipstream.core.io.Json;
import org.slipstream.core.io.StoredFormat;

/**
 * What the pictures in a slide's folder show. The overview and its overlays each span the whole
 * slide, so they line up when stretched over the same rectangle.
 *
 * @param width of the slide in level-0 pixels
 * @param mpp µm per level-0 pixel
 * @param tileExtent a tile's side in level-0 pixels
 * @param scored whether a model scored the tiles, so that there are heatmaps and tile pictures
 * @param mostSuspicious the tiles that spoke most for MSI, strongest first
 * @param leastSuspicious the tiles that spoke most against MSI, strongest first
 */
public record SlideEvidence(
    long width,
    long height,
    double mpp,
    int tiles,
    int tileExtent,
    boolean scored,
    List<Tile> mostSuspicious,
    List<Tile> leastSuspicious) {
  public static final StoredFormat FORMAT = new StoredFormat("slide-evidence", 1);

  static final String OVERVIEW = "evidence/overview.jpg";
  static final String TISSUE_OVERLAY = "evidence/tissue.png";
  static final String PROBABILITY_OVERLAY = "evidence/probability.png";
  static final String ATTENTION_OVERLAY = "evidence/attention.png";

  /** Its own path from the slide's folder. */
  @Internal public static final String DESCRIPTION = "evidence/evidence.json";

  /** A pictured tile, by its top left corner in level-0 pixels. */
  public record Tile(long x, long y, double probability, double attention) {

    /** Its picture's path from the slide's folder. */
    public String picture() {
      return "evidence/tile_" + x + "_" + y + ".jpg";
    }
  }

  public static SlideEvidence read(Path slideFolder) {
    return Json.read(slideFolder.resolve(DESCRIPTION), FORMAT, SlideEvidence.class);
  }

  public void write(Path slideFolder) {
    Json.write(slideFolder.resolve(DESCRIPTION), FORMAT, this);
  }

  /** The paths of all its pictures, from the slide's folder. */
  public List<String> pictures() {
    List<String> pictures = new ArrayList<>(List.of(OVERVIEW, TISSUE_OVERLAY));
    if (scored) {
      pictures.addAll(List.of(PROBABILITY_OVERLAY, ATTENTION_OVERLAY));
    }
    mostSuspicious.forEach(tile -> pictures.add(tile.picture()));
    leastSuspicious.forEach(tile -> pictures.add(tile.picture()));
    return pictures;
  }
}
