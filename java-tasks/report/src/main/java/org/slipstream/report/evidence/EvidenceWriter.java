package org.slipstream.report.evidence;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.results.TileScores;
import org.slipstream.slide.OrderedWork;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.image.Pictures;
import org.slipstream.slide.store.SlideRecord;
import org.slipstream.slide.store.SlideStore;
import org.slipstream.slide.tile.TileList;
import org.slipstream.slide.tile.TileStream;

/** Writes what the report and QuPath show of one segmented and tiled slide. */
public final class EvidenceWriter {
  private static final int TILES_AT_EACH_END = 6;
  private static final int LARGEST_TILE_PICTURE = 256;
  private static final int OVERVIEW_QUALITY = 70;
  private static final int TILE_QUALITY = 80;

  private final Slide slide;
  private final SlideStore store;
  private final Path output;
  private final int threads;

  /**
   * @param store holds the slide's mask, thumbnail and tiles
   * @param output the slide's folder in the results
   */
  public EvidenceWriter(Slide slide, SlideStore store, Path output, int threads) {
    this.slide = slide;
    this.store = store;
    this.output = output;
    this.threads = threads;
  }

  /** Without scores there is no heatmap. */
  public SlideEvidence write(@Nullable TileScores modelScores) {
    SlideRecord record = store.record();
    if (record.width() != slide.width() || record.height() != slide.height()) {
      throw new InputException(
          slide.path(),
          "is not the slide that " + store.recordFile() + " describes: its size differs");
    }
    TileList listed = store.tiles();
    TileList tiles = modelScores == null ? listed : scoredTiles(modelScores, listed);
    RgbImage overview = store.thumbnail();
    Overlays overlays = new Overlays(overview, store.mask());
    QuPathExport quPath = new QuPathExport(tiles, slide.origin());

    List<Runnable> jobs = new ArrayList<>();
    jobs.add(() -> writeJpeg(SlideEvidence.OVERVIEW, overview, OVERVIEW_QUALITY));
    jobs.add(() -> writePng(SlideEvidence.TISSUE_OVERLAY, overlays.tissue()));
    jobs.add(() -> quPath.writeTiles(output.resolve("tiles.geojson"), modelScores));
    List<SlideEvidence.Tile> most = List.of();
    List<SlideEvidence.Tile> least = List.of();
    if (modelScores != null) {
      jobs.add(
          () ->
              writeProbability(
                  overview,
                  overlays.heatmap(tiles, modelScores.probability(), ColourScale.PROBABILITY)));
      jobs.add(
          () ->
              writePng(
                  SlideEvidence.ATTENTION_OVERLAY,
                  overlays.heatmap(tiles, ranks(modelScores.attention()), ColourScale.ATTENTION)));
      jobs.add(() -> quPath.writeHeatmap(output.resolve("heatmap.geojson"), modelScores));
      most = pictureTiles(tiles, modelScores, true);
      least = pictureTiles(tiles, modelScores, false);
    }
    OrderedWork.run(jobs.size(), threads, job -> jobs.get(job).run());

    SlideEvidence evidence =
        new SlideEvidence(
            slide.width(),
            slide.height(),
            record.mpp(),
            tiles.count(),
            tiles.geometry().extent(),
            modelScores != null,
            most,
            least);
    evidence.write(output);
    return evidence;
  }

  /** The model saw no corrupt tile, so its tiles may be fewer than those listed. */
  private TileList scoredTiles(TileScores scores, TileList listed) {
    boolean sameSize =
        scores.tileExtent() == 0 || scores.tileExtent() == listed.geometry().extent();
    for (int i = 0; i < scores.x().length; i++) {
      boolean inside =
          Math.min(scores.x()[i], scores.y()[i]) >= 0
              && scores.x()[i] < slide.width()
              && scores.y()[i] < slide.height();
      if (!inside || !sameSize) {
        throw new InputException(
            store.folder(), "its tile scores belong to another slide or tiling; predict again");
      }
      if (!(scores.probability()[i] >= 0
          && scores.probability()[i] <= 1
          && Float.isFinite(scores.attention()[i]))) {
        throw new InputException(store.folder(), "its tile scores are damaged; predict again");
      }
    }
    return new TileList(listed.geometry(), toInts(scores.x()), toInts(scores.y()));
  }

  /** Saves the tiles at one end of the probabilities. No tile is at both ends. */
  private List<SlideEvidence.Tile> pictureTiles(
      TileList tiles, TileScores scores, boolean highest) {
    Comparator<Integer> rising =
        Comparator.<Integer>comparingDouble(tile -> scores.probability()[tile])
            .thenComparing(tile -> tile);
    int[] chosen =
        IntStream.range(0, tiles.count())
            .boxed()
            .sorted(highest ? rising.reversed() : rising)
            .limit(Math.min(TILES_AT_EACH_END, (tiles.count() + (highest ? 1 : 0)) / 2))
            .mapToInt(Integer::intValue)
            .toArray();
    int size = Math.min(LARGEST_TILE_PICTURE, tiles.geometry().size());
    TileList wanted = tiles.select(chosen).withGeometry(tiles.geometry().resizedTo(size));
    List<SlideEvidence.Tile> pictured = new ArrayList<>();
    try (TileStream<RgbImage> stream = TileStream.of(slide, wanted, threads)) {
      stream.forEachRemaining(
          image -> {
            int index = chosen[image.index()];
            SlideEvidence.Tile tile =
                new SlideEvidence.Tile(
                    image.x(), image.y(), scores.probability()[index], scores.attention()[index]);
            writeJpeg(tile.picture(), image.value(), TILE_QUALITY);
            pictured.add(tile);
          });
    }
    return pictured;
  }

  /** Attention spans orders of magnitude, so it is drawn by rank, from 0 to 1; ties share one. */
  static float[] ranks(float[] values) {
    float[] sorted = values.clone();
    Arrays.sort(sorted);
    float[] ranks = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      int below = countBelow(sorted, values[i]);
      int upTo = countBelow(sorted, Math.nextUp(values[i]));
      ranks[i] = (below + upTo) / (2f * values.length);
    }
    return ranks;
  }

  private static int countBelow(float[] sorted, float limit) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < limit) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private void writeProbability(RgbImage overview, BufferedImage layer) {
    writePng(SlideEvidence.PROBABILITY_OVERLAY, layer);
    writeJpeg("heatmap.jpg", Overlays.blended(overview, layer), OVERVIEW_QUALITY);
  }

  private void writeJpeg(String name, RgbImage image, int quality) {
    AtomicFiles.writeBytes(output.resolve(name), out -> out.write(Pictures.jpeg(image, quality)));
  }

  private void writePng(String name, BufferedImage image) {
    AtomicFiles.writeFile(output.resolve(name), file -> ImageIO.write(image, "png", file.toFile()));
  }

  private static int[] toInts(long[] values) {
    return Arrays.stream(values).mapToInt(Math::toIntExact).toArray();
  }
}
