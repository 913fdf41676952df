package org.slipstream.embed.store;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.slipstream.core.features.TileFeatures;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.slide.Slide;
import org.slipstream.slide.store.SlideStore;

/**
 * One slide's folder.
 *
 * @deprecated use {@link SlideFolder}
 */
@Deprecated
public record FeatureStore(Path folder) {
  public static List<FeatureStore> findIn(List<Path> places) {
    return SlideFolder.findIn(places).stream().map(own -> new FeatureStore(own.folder())).toList();
  }

  public static Path savedTile(Path folder, long x, long y) {
    return Stores.savedTile(folder, x, y);
  }

  public String id() {
    return files().id();
  }

  public SlideStore slideStore() {
    return new SlideStore(folder);
  }

  public List<String> encoders() {
    return files().encoders();
  }

  public Path featuresFile(String encoder) {
    return files().features(encoder);
  }

  public TileFeatures features(String encoder) {
    return TileFeatures.read(featuresFile(encoder));
  }

  public Optional<Path> slideFile() {
    return Stores.slideFile(files());
  }

  public void requireMadeFrom(Slide slide) {
    Stores.requireMadeFrom(files(), slide);
  }

  public Path savedTilesFolder(TileSize size) {
    return size.in(files()).savedTiles();
  }

  public List<Path> savedTiles() {
    return Stores.savedTiles(files());
  }

  public void deleteSavedTiles() {
    Stores.deleteSavedTiles(files());
  }

  private SlideFolder files() {
    return new SlideFolder(folder);
  }
}
