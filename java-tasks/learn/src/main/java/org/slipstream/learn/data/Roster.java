package org.slipstream.learn.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.Progress;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.learn.bags.Bag;
import org.slipstream.learn.bags.FeatureSpaces;
import org.slipstream.learn.bags.NoFeatures;
import org.slipstream.learn.bags.Slide;
import org.slipstream.learn.nn.Workers;

/** Patients in the order of their names, with slides that are not opened yet. */
public record Roster(List<Entry> entries, List<String> warnings) {
  /** A slide's name and the way to open it. */
  public record Source(String id, Supplier<Slide> opener) {
    /** A slide that has only pictures. */
    @Internal
    public static Source named(String id) {
      return new Source(
          id,
          () -> {
            throw new NoFeatures(id + ": has no features");
          });
    }
  }

  /** One patient. */
  public record Entry(String patient, List<Source> slides, Annotation known) {
    Entry and(Entry other, Function<String, InputException> error) {
      return new Entry(
          patient,
          Stream.concat(slides.stream(), other.slides.stream()).toList(),
          known.merge(other.known, patient, error));
    }
  }

  /** A patient with the slides that could be opened. */
  public record Opened(String patient, Bag bag, Annotation known) {}

  public Roster {
    entries = entries.stream().sorted(Comparator.comparing(Entry::patient)).toList();
  }

  public Map<String, Annotation> annotations() {
    Map<String, Annotation> known = new LinkedHashMap<>();
    entries.forEach(entry -> known.put(entry.patient, entry.known));
    return known;
  }

  public Roster with(ClinicalTable.Join join) {
    return annotated(entry -> join.annotations().getOrDefault(entry.patient, entry.known))
        .warning(join.warnings());
  }

  Roster annotated(Function<Entry, Annotation> known) {
    return new Roster(
        entries.stream()
            .map(entry -> new Entry(entry.patient, entry.slides, known.apply(entry)))
            .toList(),
        warnings);
  }

  /** Joins the entries that belong to one patient. */
  Roster regrouped(Function<Entry, String> owner) {
    Map<String, Entry> joined = new TreeMap<>();
    for (Entry entry : entries) {
      String patient = owner.apply(entry);
      joined.merge(
          patient,
          new Entry(patient, entry.slides, entry.known),
          (first, second) -> first.and(second, InputException::new));
    }
    return new Roster(List.copyOf(joined.values()), warnings);
  }

  /** Takes each patient's site from the TCGA barcode in their name. */
  @Internal
  public Roster withBarcodeSites() {
    return annotated(
        entry ->
            entry.known.merge(
                Annotation.ofBarcode(entry.patient), entry.patient, InputException::new));
  }

  @Internal
  public Roster warning(List<String> more) {
    return new Roster(entries, Stream.concat(warnings.stream(), more.stream()).toList());
  }

  Roster only(Predicate<Entry> wanted) {
    return new Roster(entries.stream().filter(wanted).toList(), warnings);
  }

  /**
   * Opens and checks every slide. Those that fail go to {@code faults}, as do those outside the
   * model's feature space or, without a model, the commonest one.
   */
  public List<Opened> open(Workers workers, @Nullable FeatureSpace modelSpace, SlideFaults faults) {
    return openChecked(
        workers,
        modelSpace == null
            ? null
            : slide -> FeatureSpaces.require(slide, modelSpace, "the model's"),
        faults);
  }

  /** The same, with a model's own check of each slide. */
  @Internal
  public List<Opened> openChecked(
      Workers workers, @Nullable Consumer<Slide> check, SlideFaults faults) {
    List<Source> sources = entries.stream().flatMap(entry -> entry.slides.stream()).toList();
    Progress progress = new Progress("Checking features", sources.size(), "slides");
    Map<Source, Slide> slides = new ConcurrentHashMap<>();
    workers.map(
        sources,
        source -> {
          progress.advance(1);
          return faults.attempt(source.id, () -> slides.put(source, source.opener.get()));
        });
    List<Slide> readable = sources.stream().map(slides::get).filter(Objects::nonNull).toList();
    List<Opened> opened = new ArrayList<>();
    if (!readable.isEmpty()) {
      FeatureSpace space = FeatureSpaces.commonest(readable);
      Consumer<Slide> require =
          check != null ? check : slide -> FeatureSpaces.require(slide, space, "most slides'");
      for (Entry entry : entries) {
        List<Slide> own =
            entry.slides.stream()
                .map(slides::get)
                .filter(Objects::nonNull)
                .filter(slide -> faults.attempt(slide.id(), () -> require.accept(slide)))
                .toList();
        if (!own.isEmpty()) {
          opened.add(new Opened(entry.patient, new Bag(own), entry.known));
        }
      }
    }
    faults.throwUnlessTolerated();
    return opened;
  }
}
