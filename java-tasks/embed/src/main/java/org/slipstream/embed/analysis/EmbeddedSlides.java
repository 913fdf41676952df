package org.slipstream.embed.analysis;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.features.FeatureFile;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.core.features.TileFeatures;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.embed.store.FeatureStore;
import org.slipstream.embed.store.SlideInput;
import org.slipstream.embed.store.Stores;

/** Slides whose stores hold features of one and the same space. One is in memory at a time. */
public final class EmbeddedSlides {
  private final List<SlideFolder> stores;
  private final String encoder;
  private final FeatureSpace space;
  private final Map<String, Path> slidesById;
  private final Consumer<String> warnings;

  private EmbeddedSlides(
      List<SlideFolder> stores,
      String encoder,
      FeatureSpace space,
      Map<String, Path> slidesById,
      Consumer<String> warnings) {
    this.stores = stores;
    this.encoder = encoder;
    this.space = space;
    this.slidesById = slidesById;
    this.warnings = warnings;
  }

  /**
   * Takes the stores that have an encoder's features, and refuses them if their spaces differ.
   *
   * @param encoder may be null if the stores hold only one encoder's features
   * @param slides where to find the slides, for stores that do not know
   */
  public static EmbeddedSlides in(
      List<SlideFolder> stores,
      @Nullable String encoder,
      List<SlideInput> slides,
      Consumer<String> warnings) {
    String name = SlideFolder.chooseEncoder(stores, encoder);
    List<SlideFolder> embedded = new ArrayList<>();
    for (SlideFolder store : stores) {
      if (store.hasFeatures(name)) {
        embedded.add(store);
      } else {
        warnings.accept(store.folder() + ": has no " + name + " features, so it is left out");
      }
    }
    Path first = embedded.get(0).features(name);
    FeatureSpace space = TileFeatures.spaceOf(first);
    Set<String> ids = new HashSet<>();
    for (SlideFolder store : embedded) {
      FeatureSpace other = TileFeatures.spaceOf(store.features(name));
      if (!other.differences(space).isEmpty()) {
        throw new InputException(
            store.features(name),
            "holds "
                + other.describe()
                + ", which cannot be compared with "
                + space.describe()
                + " of "
                + first);
      }
      if (!ids.add(store.id())) {
        throw new InputException(store.folder(), "has the same name as another of the stores");
      }
    }
    Map<String, Path> paths =
        slides.stream().collect(Collectors.toMap(SlideInput::id, SlideInput::path));
    return new EmbeddedSlides(embedded, name, space, paths, warnings);
  }

  /**
   * Takes the stores that have an encoder's features.
   *
   * @deprecated use {@link #in}
   */
  @Deprecated
  public static EmbeddedSlides of(
      List<FeatureStore> stores,
      @Nullable String encoder,
      List<SlideInput> slides,
      Consumer<String> warnings) {
    return in(
        stores.stream().map(store -> new SlideFolder(store.folder())).toList(),
        encoder,
        slides,
        warnings);
  }

  public FeatureSpace space() {
    return space;
  }

  public int count() {
    return stores.size();
  }

  SlideFolder store(int slide) {
    return stores.get(slide);
  }

  String id(int slide) {
    return store(slide).id();
  }

  TileFeatures read(int slide) {
    return FeatureFile.read(store(slide).features(encoder), 0).features();
  }

  Optional<Path> slideFile(int slide) {
    return Optional.ofNullable(slidesById.get(id(slide)))
        .or(() -> Stores.slideFile(store(slide)))
        .filter(Files::exists);
  }

  void warn(String warning) {
    warnings.accept(warning);
  }

  String describe(long tiles) {
    return String.format(
        Locale.ROOT,
        "%,d tiles of %d %s, embedded by %s",
        tiles,
        count(),
        count() == 1 ? "slide" : "slides",
        space.encoder());
  }
}
