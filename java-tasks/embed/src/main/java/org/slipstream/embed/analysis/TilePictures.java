package org.slipstream.embed.analysis;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.slipstream.core.InputException;
import org.slipstream.core.Progress;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.embed.figure.Figures;
import org.slipstream.embed.store.Stores;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;
import org.slipstream.slide.image.PlainImages;
import org.slipstream.slide.image.Resizer;
import org.slipstream.slide.tile.TileGeometry;
import org.slipstream.slide.tile.TileList;
import org.slipstream.slide.tile.TileStream;

/** Fetches tiles' pixels for a page, from their slides or else from saved tiles. */
final class TilePictures {
  private TilePictures() {}

  /** Each tile's picture as a data URL. Tiles without one are left out, with a warning. */
  static Map<StoredTile, String> of(
      EmbeddedSlides slides, Collection<StoredTile> tiles, int side, int threads) {
    Map<StoredTile, String> pictures = new HashMap<>();
    Progress progress = new Progress("Reading pictures", tiles.size(), "tiles");
    tiles.stream()
        .distinct()
        .sorted(Comparator.comparingLong(StoredTile::y).thenComparingLong(StoredTile::x))
        .collect(Collectors.groupingBy(StoredTile::slide, TreeMap::new, Collectors.toList()))
        .forEach(
            (slide, own) -> {
              try {
                Optional<Path> file = slides.slideFile(slide);
                if (file.isPresent()) {
                  fromSlide(file.get(), slides.store(slide), own, side, threads, pictures);
                } else {
                  fromSavedTiles(slides.store(slide), slides.space(), own, side, pictures);
                }
              } catch (InputException problem) {
                slides.warn(problem.getMessage() + "; its tiles are shown without pictures");
              }
              progress.advance(own.size());
            });
    return pictures;
  }

  private static void fromSlide(
      Path file,
      SlideFolder store,
      List<StoredTile> tiles,
      int side,
      int threads,
      Map<StoredTile, String> pictures) {
    int extent = tiles.get(0).extent();
    if (extent < 1) {
      throw new InputException(store.folder(), "its features do not record the tiles' size");
    }
    // Reading needs only the extent and the size, so any pixel size serves.
    TileList list =
        new TileList(
            new TileGeometry(1, (double) extent / side, side, extent),
            tiles.stream().mapToInt(tile -> (int) tile.x()).toArray(),
            tiles.stream().mapToInt(tile -> (int) tile.y()).toArray());
    try (Slide slide = Slides.open(file)) {
      Stores.requireMadeFrom(store, slide);
      try (TileStream<String> stream = TileStream.of(slide, list, threads, Figures::inline)) {
        stream.forEachRemaining(tile -> pictures.put(tiles.get(tile.index()), tile.value()));
      }
    }
  }

  private static void fromSavedTiles(
      SlideFolder store,
      FeatureSpace space,
      List<StoredTile> tiles,
      int side,
      Map<StoredTile, String> pictures) {
    Path folder = store.tiling(space.tileSize(), space.spacing()).savedTiles();
    for (StoredTile tile : tiles) {
      Path file = Stores.savedTile(folder, tile.x(), tile.y());
      if (!Files.exists(file)) {
        throw new InputException(
            store.folder(), "has no saved tiles, and its slide was not found (see --slide)");
      }
      pictures.put(
          tile, Figures.inline(Resizer.resize(RgbImage.of(PlainImages.read(file)), side, side)));
    }
  }
}
