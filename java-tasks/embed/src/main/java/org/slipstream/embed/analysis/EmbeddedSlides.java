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
import org.slipstream.core.io.SafeNames;
import org.slipstream.embed.store.FeatureStore;
import org.slipstream.embed.store.SlideInput;

/** Slides whose stores hold features of one and the same space. One is in memory at a time. */
public final class EmbeddedSlides {
  private final List<FeatureStore> stores;
  private final String encoder;
  private final FeatureSpace space;
  private final Map<String, Path> slidesById;
  private final Consumer<String> warnings;

  private EmbeddedSlides(
      List<FeatureStore> stores,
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
  public static EmbeddedSlides of(
      List<FeatureStore> stores,
      @Nullable String encoder,
      List<SlideInput> slides,
      Consumer<String> warnings) {
    String name = choose(stores, encoder);
    List<FeatureStore> embedded = new ArrayList<>();
    for (FeatureStore store : stores) {
      if (Files.exists(store.featuresFile(name))) {
        embedded.add(store);
      } else {
        warnings.accept(store.folder() + ": has no " + name + " features, so it is left out");
      }
    }
    Path first = embedded.get(0).featuresFile(name);
    FeatureSpace space = TileFeatures.spaceOf(first);
    Set<String> ids = new HashSet<>();
    for (FeatureStore store : embedded) {
      FeatureSpace other = TileFeatures.spaceOf(store.featuresFile(name));
      if (!other.equals(space)) {
        throw new InputException(
            store.featuresFile(name),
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

  private static String choose(List<FeatureStore> stores, @Nullable String wanted) {
    List<String> found =
        stores.stream().flatMap(store -> store.encoders().stream()).distinct().sorted().toList();
    if (found.isEmpty()) {
      throw new InputException("the stores hold no features; run embed-tiles first");
    }
    if (wanted == null ? found.size() > 1 : !found.contains(SafeNames.of(wanted))) {
      throw new InputException(
          "the stores hold features of "
              + String.join(", ", found)
              + "; name one of those with --model");
    }
    return wanted == null ? found.get(0) : wanted;
  }

  public FeatureSpace space() {
    return space;
  }

  public int count() {
    return stores.size();
  }

  FeatureStore store(int slide) {
    return stores.get(slide);
  }

  String id(int slide) {
    return store(slide).id();
  }

  TileFeatures read(int slide) {
    return FeatureFile.read(store(slide).featuresFile(encoder), 0).features();
  }

  Optional<Path> slideFile(int slide) {
    return Optional.ofNullable(slidesById.get(id(slide)))
        .or(store(slide)::slideFile)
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
