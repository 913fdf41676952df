package org.slipstream.core.pipeline;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Problems;
import org.slipstream.core.features.EncoderDocument;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.core.pipeline.RunPlan.Encoder;
import org.slipstream.core.pipeline.RunPlan.Tiling;
import org.slipstream.core.results.SlideFolder;

/** Chooses a run's encoders and their tiles, from the parameters and a saved model. */
final class SlidePlan {
  private final Request request;
  private final @Nullable FeatureSpace model;
  private final List<Encoder> encoders = new ArrayList<>();
  private final Map<String, Tiling> tilings = new LinkedHashMap<>();

  private record Found(String given, EncoderDocument document) {}

  /** With a saved model, {@code model} describes the features that it reads. */
  SlidePlan(Request request, @Nullable FeatureSpace model, Problems problems) {
    this.request = request;
    this.model = model;
    List<Found> found = new ArrayList<>();
    List<String> names = names();
    names.forEach(given -> problems.check(() -> found.add(find(given))));
    if (model != null && found.size() == names.size()) {
      problems.check(() -> putModelsFirst(found, model));
    }
    found.forEach(encoder -> problems.check(() -> add(encoder, problems)));
  }

  List<Encoder> encoders() {
    return List.copyOf(encoders);
  }

  List<Tiling> tilings() {
    return List.copyOf(tilings.values());
  }

  private List<String> names() {
    Optional<String> given = request.text("encoder");
    if (given.isEmpty()) {
      return List.of(model == null ? EncoderDocument.DEFAULT : model.encoder());
    }
    // A description file's path may hold a comma.
    boolean oneFile = given.flatMap(request::local).filter(Files::isRegularFile).isPresent();
    return oneFile ? List.of(given.get()) : request.list("encoder").stream().distinct().toList();
  }

  private Found find(String given) {
    try {
      String local = request.local(given).map(Path::toString).orElse(given);
      return new Found(given, EncoderDocument.find(local));
    } catch (InputException unknown) {
      throw new InputException(
          request.has("encoder")
              ? "--encoder " + unknown.getMessage()
              : "--model reads features of "
                  + given
                  + ", which is not built in: give its description file as --encoder",
          unknown);
    }
  }

  private static void putModelsFirst(List<Found> found, FeatureSpace model) {
    Optional<Found> own =
        found.stream()
            .filter(encoder -> encoder.document().name().equalsIgnoreCase(model.encoder()))
            .findFirst();
    if (own.isEmpty()) {
      throw new InputException(
          "--model reads features of " + model.encoder() + ", which --encoder does not name");
    }
    found.remove(own.get());
    found.add(0, own.get());
  }

  private void add(Found found, Problems problems) {
    EncoderDocument document = found.document();
    if (encoders.stream().anyMatch(other -> other.name().equalsIgnoreCase(document.name()))) {
      throw new InputException("--encoder names " + document.name() + " twice");
    }
    double spacing = request.text("spacing").map(Double::valueOf).orElse(document.spacing());
    int size = request.text("tile_size").map(Integer::valueOf).orElse(document.tileSize());
    if (model != null && document.name().equalsIgnoreCase(model.encoder())) {
      spacing = asModelSays("spacing", model.spacing(), spacing, problems).doubleValue();
      size = asModelSays("tile_size", model.tileSize(), size, problems).intValue();
    }
    String folder =
        tilings.isEmpty()
            ? ""
            : String.valueOf(
                new SlideFolder(Path.of("")).furtherTiling(size, spacing).folder().getFileName());
    String geometry = SlideFolder.tilingName(size, spacing);
    Tiling tiling = new Tiling(folder, spacing, size);
    tiling = Objects.requireNonNullElse(tilings.putIfAbsent(geometry, tiling), tiling);
    boolean builtIn = EncoderDocument.NAMES.contains(document.source());
    encoders.add(
        new Encoder(
            document.name(), builtIn ? null : found.given(), tiling.folder(), document.hasText()));
  }

  /** A model of features from another tool may not know its geometry, and then says 0. */
  private Number asModelSays(String name, Number models, Number otherwise, Problems problems) {
    if (models.doubleValue() <= 0) {
      return otherwise;
    }
    if (request.has(name) && models.doubleValue() != otherwise.doubleValue()) {
      problems.add(ModelRecipe.contradiction(name, otherwise, models));
    }
    return models;
  }
}
