package org.slipstream.embed.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.slipstream.core.InputException;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.core.features.TileFeatures;
import org.slipstream.core.io.Folders;
import org.slipstream.core.io.SafeNames;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.embed.encoder.Encoder;
import org.slipstream.slide.CorruptTileException;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;
import org.slipstream.slide.annotation.Regions;
import org.slipstream.slide.segment.Segmentation;
import org.slipstream.slide.segment.SegmentationOptions;
import org.slipstream.slide.segment.Segmenter;
import org.slipstream.slide.segment.Segmenters;
import org.slipstream.slide.stain.StainMethod;
import org.slipstream.slide.store.SlideRecord;
import org.slipstream.slide.tile.TileGeometry;
import org.slipstream.slide.tile.TileImages;
import org.slipstream.slide.tile.TileList;
import org.slipstream.slide.tiling.Tiling;
import org.slipstream.slide.tiling.TilingOptions;

/**
 * An open slide with its store. Each result is made once, and from then on read from the store.
 * Every file appears whole or not at all, so a killed run can simply be started again.
 */
public final class StoredSlide implements AutoCloseable {
  private static final String USER_MASK = "user mask";

  private final SlideInput input;
  private final Slide slide;
  private final SlideFolder store;
  private final StoreOptions options;
  private final Consumer<String> warnings;

  private StoredSlide(
      SlideInput input,
      Slide slide,
      SlideFolder store,
      StoreOptions options,
      Consumer<String> warnings) {
    this.input = input;
    this.slide = slide;
    this.store = store;
    this.options = options;
    this.warnings = warnings;
  }

  /**
   * Opens a slide, and its store under {@code root}. A store that was made from another slide or
   * with other settings is refused, unless the options say to overwrite it.
   */
  public static StoredSlide open(
      SlideInput input, Path root, StoreOptions options, Consumer<String> warnings) {
    SlideFolder store = new SlideFolder(root.resolve(SafeNames.of(input.id())));
    StoredSlide stored =
        new StoredSlide(input, Slides.open(input.path()), store, options, warnings);
    try {
      return StoreLock.during(store, stored::claim);
    } catch (RuntimeException problem) {
      stored.close();
      throw problem;
    }
  }

  public Slide slide() {
    return slide;
  }

  public SlideFolder folder() {
    return store;
  }

  /**
   * The slide's folder.
   *
   * @deprecated use {@link #folder}
   */
  @Deprecated
  public FeatureStore store() {
    return new FeatureStore(store.folder());
  }

  /** The tissue's tiles; segments and tiles first if need be. */
  public TileList tiles(TileSize size) {
    TileList tiles =
        StoreLock.during(
            store, () -> hasTiles(size) ? TileList.read(size.in(store).tiles()) : cut(size));
    if (options.saveTiles()) {
      saveMissing(tiles, size.in(store).savedTiles());
    }
    return tiles;
  }

  /** The features of the tiles that suit an encoder; embeds them first if need be. */
  public TileFeatures features(Encoder encoder) {
    embed(encoder, TileSize.of(encoder.description()));
    return TileFeatures.read(store.features(encoder.description().name()));
  }

  /** Returns how many tiles it embedded, or nothing if the store had their features already. */
  public OptionalInt embed(Encoder encoder, TileSize size) {
    return embed(encoder, size, encoder.description().stain());
  }

  /** The same, with another stain normalisation than the encoder's usual one. */
  public OptionalInt embed(Encoder encoder, TileSize size, StainMethod stain) {
    TileList tiles = tiles(size);
    Path file = store.features(encoder.description().name());
    if (Files.exists(file) && holds(file, encoder.space(tiles, stain))) {
      return OptionalInt.empty();
    }
    Encoder.Embedded embedded = encoder.embed(slide, tiles, stain, file);
    embedded.warning().ifPresent(warnings);
    return OptionalInt.of(embedded.tiles());
  }

  boolean hasTiles(TileSize size) {
    return Stores.isSegmented(store) && Files.exists(size.in(store).tiles());
  }

  private StoredSlide claim() {
    Optional.ofNullable(input.mask()).ifPresent(this::requireOutsideStore);
    StoreSource wanted = StoreSource.of(input, options);
    Optional<String> conflict = conflictWith(wanted);
    if (conflict.isPresent()) {
      if (!options.overwrite() && (Stores.hasTiles(store) || !store.encoders().isEmpty())) {
        throw refusal(store.folder(), "was made " + conflict.get());
      }
      Stores.clear(store);
    }
    Optional<StoreSource> known = StoreSource.read(store.source());
    StoreSource source =
        known.filter(unused -> Stores.isSegmented(store)).orElse(wanted).seenAt(wanted.slide());
    if (!known.equals(Optional.of(source))) {
      source.write(store.source());
    }
    return this;
  }

  private void requireOutsideStore(Path mask) {
    if (Folders.real(mask).startsWith(Folders.real(store.folder()))) {
      throw new InputException(mask, "lies in the store, where it could be replaced; move it out");
    }
  }

  private Optional<String> conflictWith(StoreSource wanted) {
    if (!Stores.mayBeMadeFrom(store, slide)) {
      return Optional.of("from another slide than " + input.path());
    }
    if (!Stores.isSegmented(store)) {
      return Stores.hasTiles(store)
          ? Optional.of("with a mask that it does not hold")
          : Optional.empty();
    }
    SlideRecord record = SlideRecord.read(store.record());
    StoreSource known = StoreSource.read(store.source()).orElse(wanted);
    Segmenter segmenter = options.segmenter();
    if (input.mpp() != null && input.mpp() != record.mpp()) {
      return Optional.of("at " + record.mpp() + " µm per pixel");
    }
    if (input.mask() != null) {
      if (!record.segmenter().startsWith(USER_MASK)
          || !Objects.equals(known.maskChecksum(), wanted.maskChecksum())) {
        return Optional.of("with another mask");
      }
    } else if (segmenter != null && !segmenter.name().equals(record.segmenter())) {
      return Optional.of("with the segmenter " + record.segmenter());
    }
    return options.minTissue() != null && known.minTissue() != wanted.minTissue()
        ? Optional.of("with a least tissue share of " + known.minTissue())
        : Optional.empty();
  }

  private TileList cut(TileSize size) {
    if (!Stores.isSegmented(store)) {
      segment();
    }
    Segmentation segmentation = Segmentation.stored(slide, store, options.threads());
    TileGeometry geometry =
        TileGeometry.of(
            slide,
            segmentation.record().mpp(),
            size.spacing(),
            size.pixels(),
            TileGeometry.DEFAULT_TOLERANCE,
            options.resize());
    TilingOptions usual = TilingOptions.of(geometry);
    TilingOptions chosen =
        new TilingOptions(
            usual.grid(),
            StoreSource.read(store.source()).orElseThrow().minTissue(),
            usual.dropHoles(),
            usual.blank(),
            usual.statistics(),
            usual.fftCutoff(),
            usual.limits());
    Tiling tiling = Tiling.of(segmentation, chosen, options.threads());
    tiling.write(size.in(store).tiles());
    return tiling.tiles();
  }

  private void segment() {
    SegmentationOptions settings =
        SegmentationOptions.DEFAULT.with(
            Objects.requireNonNullElse(options.segmenter(), Segmenters.DEFAULT));
    Path mask = input.mask();
    Segmentation segmentation =
        mask == null
            ? Segmentation.find(slide, input.mpp(), settings, options.threads())
            : Segmentation.given(
                slide,
                input.mpp(),
                Regions.read(mask, slide, Map.of()).union(List.of()),
                false,
                settings,
                options.threads());
    segmentation.warnings().forEach(warnings);
    segmentation.write(store, options.threads());
  }

  private void saveMissing(TileList tiles, Path folder) {
    TileList missing =
        tiles.filter(i -> !Files.exists(Stores.savedTile(folder, tiles.x(i), tiles.y(i))));
    if (missing.count() > 0) {
      try {
        TileImages.save(
                slide,
                missing,
                UnaryOperator.identity(),
                i -> Stores.savedTile(folder, missing.x(i), missing.y(i)),
                options.threads())
            .ifPresent(warnings);
      } catch (CorruptTileException onlyCorruptOnesWereMissing) {
        warnings.accept(
            input.path() + ": " + missing.count() + " tiles are corrupt and were not saved");
      }
    }
  }

  /** Whether a file has features of this space. If not, it is refused or left to be replaced. */
  private boolean holds(Path file, FeatureSpace space) {
    String fault;
    try {
      FeatureSpace found = TileFeatures.spaceOf(file);
      if (found.equals(space)) {
        return true;
      }
      fault = "holds " + found.describe() + ", not " + space.describe();
    } catch (InputException problem) {
      fault = "cannot be read (" + problem.getMessage() + ")";
    }
    if (!options.overwrite()) {
      throw refusal(file, fault);
    }
    return false;
  }

  private static InputException refusal(Path path, String cause) {
    return new InputException(
        path, cause + "; choose another --outdir, or replace it with --overwrite");
  }

  @Override
  public void close() {
    slide.close();
  }
}
