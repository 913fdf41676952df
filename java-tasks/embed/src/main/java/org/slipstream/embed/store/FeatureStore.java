package org.slipstream.embed.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slipstream.core.InputException;
import org.slipstream.core.features.TileFeatures;
import org.slipstream.core.io.SafeNames;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.slide.InputPaths;
import org.slipstream.slide.Slide;
import org.slipstream.slide.store.SlideRecord;
import org.slipstream.slide.store.SlideStore;
import org.slipstream.slide.tile.TileList;

/**
 * One slide's folder, with the files of the pipeline's {@code slides/ID}. The first tiling lies at
 * the top; each further size has a folder of its own. {@link StoredSlide} fills it.
 */
public record FeatureStore(Path folder) {
  private static final String TILING_PREFIX = "tiles-";
  private static final String SAVED_TILES = "tiles";
  private static final Pattern SAVED_TILE = Pattern.compile("\\d+_\\d+\\.(png|jpg)");

  /** Takes stores, folders of stores, and the pipeline's output folders. */
  public static List<FeatureStore> findIn(List<Path> places) {
    Map<Path, FeatureStore> stores = new LinkedHashMap<>();
    for (Path place : places) {
      List<FeatureStore> found =
          Stream.of(List.of(place), Folders.list(place), Folders.list(place.resolve("slides")))
              .map(
                  folders ->
                      folders.stream().map(FeatureStore::new).filter(FeatureStore::exists).toList())
              .filter(level -> !level.isEmpty())
              .findFirst()
              .orElseThrow(
                  () ->
                      new InputException(
                          place,
                          Files.exists(place)
                              ? "is not a slide's store or a folder of stores"
                              : "no such folder"));
      found.forEach(store -> stores.putIfAbsent(InputPaths.real(store.folder), store));
    }
    return List.copyOf(stores.values());
  }

  public String id() {
    return Folders.nameOf(folder.toAbsolutePath().normalize());
  }

  /** The slide's record, thumbnail, mask and first tiling. */
  public SlideStore slideStore() {
    return new SlideStore(folder);
  }

  /** The names of the encoders whose features are here. */
  public List<String> encoders() {
    return Folders.list(folder).stream()
        .map(Folders::nameOf)
        .filter(name -> name.endsWith(ResultsFolder.FEATURES_SUFFIX))
        .map(name -> name.substring(0, name.length() - ResultsFolder.FEATURES_SUFFIX.length()))
        .toList();
  }

  public Path featuresFile(String encoder) {
    return folder.resolve(SafeNames.of(encoder) + ResultsFolder.FEATURES_SUFFIX);
  }

  public TileFeatures features(String encoder) {
    return TileFeatures.read(featuresFile(encoder));
  }

  /** Where the slide was last seen. */
  public Optional<Path> slideFile() {
    return source()
        .map(StoreSource::slide)
        .or(() -> record().map(SlideRecord::source))
        .map(Path::of);
  }

  /** Refuses another slide than this store's. */
  public void requireMadeFrom(Slide slide) {
    if (!mayBeMadeFrom(slide)) {
      throw new InputException(slide.path(), "is not the slide that " + folder + " was made from");
    }
  }

  /** A tile's file in a {@link #savedTilesFolder}. */
  public static Path savedTile(Path folder, long x, long y) {
    return folder.resolve(x + "_" + y + ".png");
  }

  /** Where tiles of a size are saved. */
  public Path savedTilesFolder(TileSize size) {
    return tiling(size).folder().resolve(SAVED_TILES);
  }

  /** The saved pixels of all tilings. */
  public List<Path> savedTiles() {
    return savedTilesFolders()
        .flatMap(saved -> Folders.list(saved).stream())
        .filter(file -> SAVED_TILE.matcher(Folders.nameOf(file)).matches())
        .toList();
  }

  /** Keeps the mask, the tile lists and the features. */
  public void deleteSavedTiles() {
    savedTiles().forEach(Folders::delete);
    savedTilesFolders().forEach(Folders::delete);
  }

  Path sourceFile() {
    return folder.resolve("store.json");
  }

  Optional<StoreSource> source() {
    return StoreSource.read(sourceFile());
  }

  boolean isSegmented() {
    return Files.exists(slideStore().recordFile()) && Files.exists(slideStore().maskFile());
  }

  boolean mayBeMadeFrom(Slide slide) {
    if (record()
        .filter(known -> known.width() != slide.width() || known.height() != slide.height())
        .isPresent()) {
      return false;
    }
    // The pipeline's stores have no fingerprint, but their slide may still be where it was.
    return source()
        .map(StoreSource::fingerprint)
        .or(() -> slideFile().filter(Files::isReadable).map(Fingerprints::of))
        .map(Fingerprints.of(slide.path())::equals)
        .orElse(true);
  }

  boolean hasTiles() {
    return tilings().stream().anyMatch(tiling -> Files.exists(tiling.tilesFile()));
  }

  /** Where tiles of a size are listed, or would be if they were cut now. */
  SlideStore tiling(TileSize size) {
    SlideStore own = new SlideStore(folder.resolve(TILING_PREFIX + size));
    Path first = slideStore().tilesFile();
    if (!Files.exists(first)) {
      return Files.exists(own.tilesFile()) ? own : slideStore();
    }
    return TileList.storedGeometry(first).map(TileSize::of).equals(Optional.of(size))
        ? slideStore()
        : own;
  }

  /** Deletes what depends on the mask, and the mask last, so that nothing outlives its basis. */
  void clear() {
    encoders()
        .forEach(
            encoder -> Folders.delete(folder.resolve(encoder + ResultsFolder.FEATURES_SUFFIX)));
    deleteSavedTiles();
    for (SlideStore tiling : tilings()) {
      Stream.of(
              tiling.tilesFile(),
              TileList.geometryFile(tiling.tilesFile()),
              tiling.tilesPreviewFile(),
              tiling.folder())
          .forEach(Folders::delete);
    }
    Stream.of(slideStore().maskFile(), slideStore().recordFile(), sourceFile())
        .forEach(Folders::delete);
  }

  private Optional<SlideRecord> record() {
    return Optional.of(slideStore().recordFile()).filter(Files::exists).map(SlideRecord::read);
  }

  private boolean exists() {
    return Files.exists(sourceFile())
        || Files.exists(slideStore().recordFile())
        || !encoders().isEmpty();
  }

  private List<SlideStore> tilings() {
    Stream<Path> further =
        Folders.list(folder).stream()
            .filter(
                path -> Files.isDirectory(path) && Folders.nameOf(path).startsWith(TILING_PREFIX));
    return Stream.concat(further, Stream.of(folder)).map(SlideStore::new).toList();
  }

  private Stream<Path> savedTilesFolders() {
    return tilings().stream()
        .map(tiling -> tiling.folder().resolve(SAVED_TILES))
        .filter(Files::isDirectory);
  }
}
