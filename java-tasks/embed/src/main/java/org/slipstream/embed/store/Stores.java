package org.slipstream.embed.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.io.Folders;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.slide.Slide;
import org.slipstream.slide.store.SlideRecord;

/** What a {@link SlideFolder} was made from, and how its contents are deleted. */
@Internal
public final class Stores {
  private static final Pattern SAVED_TILE = Pattern.compile("\\d+_\\d+\\.(png|jpg)");

  private Stores() {}

  public static Optional<SlideRecord> record(SlideFolder store) {
    return Optional.of(store.record()).filter(Files::exists).map(SlideRecord::read);
  }

  /** Where the slide was last seen. */
  public static Optional<Path> slideFile(SlideFolder store) {
    return StoreSource.read(store.source())
        .map(StoreSource::slide)
        .or(() -> record(store).map(SlideRecord::source))
        .map(Path::of);
  }

  /** Refuses another slide than this store's. */
  public static void requireMadeFrom(SlideFolder store, Slide slide) {
    if (!mayBeMadeFrom(store, slide)) {
      throw new InputException(
          slide.path(), "is not the slide that " + store.folder() + " was made from");
    }
  }

  /** A tile's file in a tiling's folder of saved tiles. */
  public static Path savedTile(Path folder, long x, long y) {
    return folder.resolve(x + "_" + y + ".png");
  }

  /** The saved pixels of all tilings. */
  public static List<Path> savedTiles(SlideFolder store) {
    return savedTilesFolders(store)
        .flatMap(saved -> Folders.files(saved, 1, SAVED_TILE.asMatchPredicate()).stream())
        .toList();
  }

  /** Keeps the mask, the tile lists and the features. */
  public static void deleteSavedTiles(SlideFolder store) {
    savedTiles(store).forEach(Folders::delete);
    savedTilesFolders(store).forEach(Folders::delete);
  }

  static boolean isSegmented(SlideFolder store) {
    return Files.exists(store.record()) && Files.exists(store.mask());
  }

  static boolean hasTiles(SlideFolder store) {
    return store.tilings().stream().anyMatch(tiling -> Files.exists(tiling.tiles()));
  }

  static boolean mayBeMadeFrom(SlideFolder store, Slide slide) {
    if (record(store)
        .filter(known -> known.width() != slide.width() || known.height() != slide.height())
        .isPresent()) {
      return false;
    }
    // The pipeline's stores have no fingerprint, but their slide may still be where it was.
    return StoreSource.read(store.source())
        .map(StoreSource::fingerprint)
        .or(() -> slideFile(store).filter(Files::isReadable).map(Fingerprints::of))
        .map(Fingerprints.of(slide.path())::equals)
        .orElse(true);
  }

  /** Deletes what depends on the mask, and the mask last, so that nothing outlives its basis. */
  static void clear(SlideFolder store) {
    store.encoders().stream()
        .map(encoder -> store.folder().resolve(encoder + SlideFolder.FEATURES_SUFFIX))
        .forEach(Folders::delete);
    deleteSavedTiles(store);
    for (SlideFolder.Tiling tiling : store.tilings()) {
      Stream.of(tiling.tiles(), tiling.geometry(), tiling.preview(), tiling.folder())
          .forEach(Folders::delete);
    }
    Stream.of(
            store.mask().resolveSibling("ink.tif"),
            store.quality(),
            store.qualityPreview(),
            store.mask(),
            store.record(),
            store.source())
        .forEach(Folders::delete);
  }

  private static Stream<Path> savedTilesFolders(SlideFolder store) {
    return store.tilings().stream().map(SlideFolder.Tiling::savedTiles).filter(Files::isDirectory);
  }
}
