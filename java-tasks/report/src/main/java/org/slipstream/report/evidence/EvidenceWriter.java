package org.slipstream.report.evidence;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.core.results.TileScores;
import org.slipstream.core.work.Workers;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.image.Pictures;
import org.slipstream.slide.image.PlainImages;
import org.slipstream.slide.mask.TissueMask;
import org.slipstream.slide.store.SlideRecord;
import org.slipstream.slide.tile.TileList;
import org.slipstream.slide.tile.TileStream;

/** Writes what the report and QuPath show of one segmented and tiled slide. */
public final class EvidenceWriter {
  private static final int TILES_AT_EACH_END = 6;
  private static final int LARGEST_TILE_PICTURE = 256;
  private static final int OVERVIEW_QUALITY = 70;
  private static final int TILE_QUALITY = 80;
  private static final int PIXELS_PER_OUTLINE_PIXEL = 450;

  private final Slide slide;
  private final SlideFolder store;
  private final Path output;
  private final int threads;

  /**
   * @param store holds the slide's mask, thumbnail and tiles
   * @param output the slide's folder in the results
   */
  public EvidenceWriter(Slide slide, SlideFolder store, Path output, int threads) {
    this.slide = slide;
    this.store = store;
    this.output = output;
    this.threads = threads;
  }

  /**
   * @deprecated give the slide's {@link SlideFolder}
   */
  @Deprecated
  public EvidenceWriter(
      Slide slide, org.slipstream.slide.store.SlideStore store, Path output, int threads) {
    this(slide, new SlideFolder(store.folder()), output, threads);
  }

  /** Without scores there is no heatmap. */
  public SlideEvidence write(@Nullable TileScores modelScores) {
    SlideRecord record = SlideRecord.read(store.record());
    if (record.width() != slide.width() || record.height() != slide.height()) {
      throw new InputException(
          slide.path(), "is not the slide that " + store.record() + " describes: its size differs");
    }
    TileList listed = TileList.read(store.firstTiling().tiles());
    TileList tiles =
        modelScores == null
            ? listed
            : Heatmap.scoredTiles(modelScores, store).withRecipe(listed.recipe());
    RgbImage overview = RgbImage.of(PlainImages.read(store.thumbnail()));
    Window whole =
        new Window(0, 0, slide.width(), slide.height(), overview.width(), overview.height());
    int outline = Math.max(1, Math.max(whole.width(), whole.height()) / PIXELS_PER_OUTLINE_PIXEL);
    Overlays overlays =
        new Overlays(
            whole, TissueMask.read(store.mask(), record.width(), record.height()), outline);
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
                  overview, overlays.heatmap(Heatmap.ofProbability(tiles, modelScores))));
      jobs.add(
          () ->
              writePng(
                  SlideEvidence.ATTENTION_OVERLAY,
                  overlays.heatmap(Heatmap.ofAttention(tiles, modelScores))));
      jobs.add(() -> quPath.writeHeatmap(output.resolve("heatmap.geojson"), modelScores));
      most = pictureTiles(tiles, modelScores, true);
      least = pictureTiles(tiles, modelScores, false);
    }
    Workers.run(jobs.size(), threads, job -> jobs.get(job).run());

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
}
