package org.slipstream.slide.tiling;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Progress;
import org.slipstream.core.io.SafeNames;
import org.slipstream.slide.Origin;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.mask.Components;
import org.slipstream.slide.mask.Sketch;
import org.slipstream.slide.mask.TissueMask;
import org.slipstream.slide.quality.LowFrequencies;
import org.slipstream.slide.quality.TileStatistics;
import org.slipstream.slide.segment.Segmentation;
import org.slipstream.slide.tile.EvenSample;
import org.slipstream.slide.tile.Tile;
import org.slipstream.slide.tile.TileGeometry;
import org.slipstream.slide.tile.TileGrid;
import org.slipstream.slide.tile.TileList;
import org.slipstream.slide.tile.TileStream;

/** The tiles chosen from a segmented slide. */
public final class Tiling {
  private final Segmentation segmentation;
  private final TileList tiles;
  private final List<TileStatistics> statistics;
  private final Optional<String> warning;

  private Tiling(
      Segmentation segmentation,
      TileList tiles,
      List<TileStatistics> statistics,
      Optional<String> warning) {
    this.segmentation = segmentation;
    this.tiles = tiles;
    this.statistics = statistics;
    this.warning = warning;
  }

  /**
   * Tiles the tissue on one grid from the slide's corner. A slide that gives no tile is refused.
   */
  public static Tiling of(Segmentation segmentation, TilingOptions options, int threads) {
    TileList covered =
        options
            .grid()
            .over(
                segmentation.slide(),
                Origin.CORNER,
                coveredBy(segmentation.mask(), options.minTissue(), options));
    Tiling tiling = chosen(segmentation, covered, options, threads);
    if (tiling.tiles.count() == 0) {
      throw new InputException(
          segmentation.slide().path(),
          covered.count() > 0
              ? "gives no tiles: all "
                  + covered.count()
                  + " with tissue touch ink or fail the colour or focus filters"
              : "gives no tiles: none of "
                  + options.grid().geometry().extent()
                  + " x "
                  + options.grid().geometry().extent()
                  + " pixels is covered by tissue to a share of "
                  + options.minTissue()
                  + "; lower --min-tissue or --size");
    }
    return tiling;
  }

  /** Joint sampling: those of these tiles that a class covers to at least the given share. */
  public Tiling jointSample(TissueMask region, double minShare) {
    int extent = tiles.geometry().extent();
    return select(
        IntStream.range(0, tiles.count())
            .filter(i -> isEnough(region.share(tiles.x(i), tiles.y(i), extent), minShare))
            .toArray(),
        Optional.empty());
  }

  private Tiling select(int[] chosen, Optional<String> told) {
    List<TileStatistics> measured =
        statistics.isEmpty() ? List.of() : Arrays.stream(chosen).mapToObj(statistics::get).toList();
    return new Tiling(segmentation, tiles.select(chosen), measured, told);
  }

  /** Independent sampling: a class's own grid, from the corner of the box around its tissue. */
  public Tiling independentSample(
      TissueMask region, double minShare, TilingOptions options, int threads) {
    BitMask bits =
        region
            .bits()
            .and(segmentation.mask().bits().resized(region.bits().width(), region.bits().height()));
    int left = IntStream.range(0, bits.height()).map(y -> bits.next(y, 0, true)).min().orElse(0);
    int top =
        IntStream.range(0, bits.height())
            .filter(y -> bits.next(y, 0, true) < bits.width())
            .findFirst()
            .orElse(0);
    Origin corner = new Origin((int) (left * region.scaleX()), (int) (top * region.scaleY()));
    TissueMask tissue = new TissueMask(bits, region.slideWidth(), region.slideHeight());
    return chosen(
        segmentation,
        options.grid().over(segmentation.slide(), corner, coveredBy(tissue, minShare, options)),
        options,
        threads);
  }

  private static boolean isEnough(double share, double least) {
    return share > 0 && share >= least;
  }

  private static TileGrid.Choice coveredBy(
      TissueMask mask, double minShare, TilingOptions options) {
    int extent = options.grid().geometry().extent();
    TileGrid.Choice covered = (x, y) -> isEnough(mask.share(x, y, extent), minShare);
    if (!options.dropHoles()) {
      return covered;
    }
    BitMask holeBits =
        new Components(mask.bits(), false, false)
            .without(gap -> !gap.touchesEdge())
            .minus(mask.bits());
    TissueMask holes = new TissueMask(holeBits, mask.slideWidth(), mask.slideHeight());
    return (x, y) -> covered.keeps(x, y) && !holes.contains(x + extent / 2, y + extent / 2);
  }

  /** The filters come before the sample, so that it has as many tiles as were asked for. */
  private static Tiling chosen(
      Segmentation segmentation, TileList covered, TilingOptions options, int threads) {
    int extent = covered.geometry().extent();
    // A tile that is a quarter tissue could still show the encoder a stroke.
    TileList clean =
        covered.filter(i -> segmentation.ink().share(covered.x(i), covered.y(i), extent) == 0);
    Tiling passed =
        inspected(
            segmentation,
            clean.withRecipe(options.recipe(segmentation.record().tileRecipe())),
            options,
            threads);
    return options.maxTiles() == 0
        ? passed
        : passed.select(
            EvenSample.of(passed.tiles, options.maxTiles(), options.seed()), passed.warning);
  }

  private record Verdict(boolean kept, @Nullable TileStatistics statistics) {}

  /** Applies the tests that need pixels, if there are any. */
  private static Tiling inspected(
      Segmentation segmentation, TileList tiles, TilingOptions options, int threads) {
    if (!options.measures() && !options.blank().isOn()) {
      return new Tiling(segmentation, tiles, List.of(), Optional.empty());
    }
    Slide slide = segmentation.slide();
    TileGeometry geometry = tiles.geometry();
    LowFrequencies transform = new LowFrequencies(geometry.size(), options.fftCutoff());
    Function<Tile<RgbImage>, Verdict> judge =
        tile -> {
          if (options.blank().isBlank(tile, geometry, slide)) {
            return new Verdict(false, null);
          }
          TileStatistics measured =
              options.measures() ? TileStatistics.of(tile.value(), transform) : null;
          return new Verdict(measured == null || options.limits().accept(measured), measured);
        };
    IntStream.Builder kept = IntStream.builder();
    List<TileStatistics> statistics = new ArrayList<>();
    Progress progress = new Progress("Measuring", tiles.count(), "tiles");
    try (TileStream<Verdict> stream = TileStream.ofTiles(slide, tiles, threads, judge)) {
      stream.forEachRemaining(
          tile -> {
            progress.advance(1);
            if (tile.value().kept) {
              kept.add(tile.index());
              Optional.ofNullable(tile.value().statistics).ifPresent(statistics::add);
            }
          });
      return new Tiling(
          segmentation, tiles.select(kept.build().toArray()), statistics, stream.warning());
    }
  }

  public TileList tiles() {
    return tiles;
  }

  /** One entry for each tile if they were measured, else none. */
  public List<TileStatistics> statistics() {
    return statistics;
  }

  /** What to tell the user about corrupt tiles, which only tests that read pixels meet. */
  public Optional<String> warning() {
    return warning;
  }

  /**
   * Writes the table, such as {@code tiles.csv}, and beside it its {@code .json} and {@code .jpg}.
   */
  public void write(Path table) {
    int extent = tiles.geometry().extent();
    Sketch sketch = segmentation.sketch();
    IntStream.range(0, tiles.count()).forEach(i -> sketch.square(tiles.x(i), tiles.y(i), extent));
    sketch.write(table.resolveSibling(SafeNames.stem(table.getFileName().toString()) + ".jpg"));
    List<String> columns = new ArrayList<>(List.of("tissue"));
    columns.addAll(statistics.isEmpty() ? List.of() : TileStatistics.COLUMNS);
    tiles.write(
        table,
        columns,
        i -> {
          List<Object> cells =
              new ArrayList<>(
                  List.of(
                      BigDecimal.valueOf(
                          Math.round(
                              1000 * segmentation.mask().share(tiles.x(i), tiles.y(i), extent)),
                          3)));
          cells.addAll(statistics.isEmpty() ? List.of() : statistics.get(i).cells());
          return cells;
        });
  }
}
