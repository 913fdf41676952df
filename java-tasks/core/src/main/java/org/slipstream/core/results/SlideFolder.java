package org.slipstream.core.results;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Spelling;
import org.slipstream.core.io.Folders;
import org.slipstream.core.io.Json;
import org.slipstream.core.io.SafeNames;

/**
 * Where things lie in one slide's folder, whether the pipeline, {@code segment}, {@code tile},
 * {@code segment-and-tile} or {@code embed-tiles} wrote it. The first tiling lies at the top, each
 * further one in a folder such as {@code tiles-224px-0.5um}; all features lie at the top.
 */
public record SlideFolder(Path folder) {
  public static final String FEATURES_SUFFIX = ".features.arrow";

  static final String PARENT_IN_RESULTS = "slides";

  private static final String TILING_PREFIX = "tiles-";

  /** The files of one size of tiles. */
  public record Tiling(Path folder) {
    public Path tiles() {
      return folder.resolve("tiles.csv");
    }

    /** The tiles' size and spacing, and how they were chosen. */
    public Path geometry() {
      return folder.resolve("tiles.json");
    }

    /** The thumbnail with the mask's outlines and the tile grid. */
    public Path preview() {
      return folder.resolve("tiles.jpg");
    }

    /** The folder of the tiles' pixels, where they were saved. */
    public Path savedTiles() {
      return folder.resolve("tiles");
    }

    private boolean has(int pixels, double spacing) {
      if (!Files.exists(geometry())) {
        return false;
      }
      JsonNode stored = Json.readTree(geometry());
      return stored.path("size").asInt() == pixels && stored.path("spacing").asDouble() == spacing;
    }
  }

  /**
   * The slides in slides' folders, folders of those and results folders, each once. A place without
   * any is refused.
   */
  public static List<SlideFolder> findIn(List<Path> places) {
    Map<Path, SlideFolder> slides = new LinkedHashMap<>();
    for (Path place : places) {
      SlideFolder itself = new SlideFolder(place);
      List<SlideFolder> found = itself.exists() ? List.of(itself) : at(place);
      if (found.isEmpty()) {
        throw new InputException(
            place,
            Files.exists(place)
                ? "is not a slide's store or a folder of stores"
                : "no such folder");
      }
      found.forEach(slide -> slides.putIfAbsent(Folders.real(slide.folder), slide));
    }
    return List.copyOf(slides.values());
  }

  /**
   * The slides at one place, if any. A plain folder of feature files has none: there, the files are
   * named after slides and not after encoders.
   */
  public static List<SlideFolder> at(Path place) {
    SlideFolder itself = new SlideFolder(place);
    if (itself.exists()) {
      return itself.isMarked() ? List.of(itself) : List.of();
    }
    List<SlideFolder> inside = within(place);
    return inside.isEmpty() ? within(place.resolve(PARENT_IN_RESULTS)) : inside;
  }

  /** The encoders whose features any of the slides has, by name. */
  public static List<String> encodersOf(Collection<SlideFolder> slides) {
    return slides.stream().flatMap(slide -> slide.encoders().stream()).distinct().sorted().toList();
  }

  /** The encoder that {@code --encoder} names, or without it the only one there is. */
  public static String chooseEncoder(Collection<SlideFolder> slides, @Nullable String wanted) {
    List<String> held = encodersOf(slides);
    if (held.isEmpty()) {
      throw new InputException("no slide has features; embed them first");
    }
    String choices = String.join(", ", held);
    if (wanted == null) {
      if (held.size() > 1) {
        throw new InputException(
            "the slides have features of several encoders; choose with --encoder: " + choices);
      }
      return held.get(0);
    }
    String name = SafeNames.of(wanted);
    Optional<String> found =
        held.contains(name) ? Optional.of(name) : Spelling.nearest(name, held, 0);
    return found.orElseThrow(
        () -> new InputException("no slide has features of " + wanted + "; they have " + choices));
  }

  /** Such as {@code 256px-0.5um}. */
  public static String tilingName(int pixels, double spacing) {
    return pixels + "px-" + BigDecimal.valueOf(spacing).stripTrailingZeros().toPlainString() + "um";
  }

  public String id() {
    return Folders.nameOf(folder.toAbsolutePath().normalize());
  }

  /** The slide's path, size and pixel size, and how it was segmented. */
  public Path record() {
    return folder.resolve("slide.json");
  }

  /** What a batch of stores needs to tell whether the slide or the settings have changed. */
  public Path source() {
    return folder.resolve("store.json");
  }

  /** The whole slide, unmarked, at most 2048 pixels long. */
  public Path thumbnail() {
    return folder.resolve("thumbnail.jpg");
  }

  public Path mask() {
    return folder.resolve("mask.tif");
  }

  /** The ink that was left out of the mask; absent if there was none. */
  public Path ink() {
    return folder.resolve("ink.tif");
  }

  /** The mask's outlines as GeoJSON, for QuPath. */
  public Path outlines() {
    return folder.resolve("tissue.geojson");
  }

  /** The thumbnail with the mask's outlines. */
  public Path maskPreview() {
    return folder.resolve("mask.jpg");
  }

  public Path quality() {
    return folder.resolve("quality.json");
  }

  public Path qualityPreview() {
    return folder.resolve("quality.jpg");
  }

  public Tiling firstTiling() {
    return new Tiling(folder);
  }

  /** The folder of its own that a size of tiles has when it is not the first. */
  public Tiling furtherTiling(int pixels, double spacing) {
    return new Tiling(folder.resolve(TILING_PREFIX + tilingName(pixels, spacing)));
  }

  /** Where tiles of a size are listed, or would be if they were cut now. */
  public Tiling tiling(int pixels, double spacing) {
    Tiling first = firstTiling();
    Tiling own = furtherTiling(pixels, spacing);
    if (!Files.exists(first.tiles())) {
      return Files.exists(own.tiles()) ? own : first;
    }
    return first.has(pixels, spacing) ? first : own;
  }

  /** The further tilings, then the first, whether or not its tiles were cut. */
  public List<Tiling> tilings() {
    Stream<Path> further =
        Folders.list(folder).stream()
            .filter(
                path -> Folders.nameOf(path).startsWith(TILING_PREFIX) && Files.isDirectory(path));
    return Stream.concat(further, Stream.of(folder)).map(Tiling::new).toList();
  }

  /** The names of the encoders whose features are here. */
  public List<String> encoders() {
    return Folders.list(folder).stream()
        .map(Folders::nameOf)
        .filter(name -> name.endsWith(FEATURES_SUFFIX) && !name.startsWith("."))
        .map(name -> name.substring(0, name.length() - FEATURES_SUFFIX.length()))
        .toList();
  }

  public Path features(String encoder) {
    return folder.resolve(SafeNames.of(encoder) + FEATURES_SUFFIX);
  }

  public boolean hasFeatures(String encoder) {
    return Files.exists(features(encoder));
  }

  /** A {@link SlideCall}. */
  public Path prediction() {
    return folder.resolve("prediction.json");
  }

  /** {@link TileScores}. */
  public Path tileScores() {
    return folder.resolve("tile_scores.arrow");
  }

  /** Whether any step has left something here. */
  public boolean exists() {
    return Files.exists(source()) || Files.exists(record()) || !encoders().isEmpty();
  }

  /** Whether it is a slide's folder by more than its holding feature files. */
  private boolean isMarked() {
    return Stream.of(source(), record(), prediction(), features("imported"))
        .anyMatch(Files::exists);
  }

  private static List<SlideFolder> within(Path parent) {
    return Folders.list(parent).stream()
        .filter(Files::isReadable)
        .map(SlideFolder::new)
        .filter(SlideFolder::exists)
        .toList();
  }
}
