package org.slipstream.slide.annotation;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slipstream.core.InputException;
import org.slipstream.core.io.InputFiles;
import org.slipstream.slide.Level;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;
import org.slipstream.slide.image.Filters;
import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.mask.LabelImage;

/** The classes of a user's label image or annotation file, as masks that span one slide. */
public final class Regions {
  private static final double MOST_PIXELS = 32e6;
  private static final int LARGEST_FILE_BYTES = 100_000_000;
  private static final String BACKGROUND = "background";

  private final Path file;
  private final Map<String, Supplier<BitMask>> classes;

  private Regions(Path file, Map<String, Supplier<BitMask>> classes) {
    this.file = file;
    this.classes = classes;
    if (classes.isEmpty()) {
      throw new InputException(
          file, "marks no area: it is empty, or has only background, points and lines");
    }
  }

  /**
   * Reads a label TIFF or PNG, QuPath GeoJSON, or ASAP, ImageScope or HALO XML.
   *
   * @param labelNames names for a label image's values. Values without one are named by their
   *     number. The value named {@code background}, else 0, is no class.
   */
  public static Regions read(Path file, Slide slide, Map<String, Integer> labelNames) {
    if (LabelImage.hasMagic(Slides.firstBytes(file))) {
      return ofLabels(file, slide, labelNames);
    }
    byte[] content = content(file);
    // Drops byte order marks and UTF-16's zero bytes along with white space.
    String start =
        new String(content, 0, Math.min(content.length, 1024), StandardCharsets.ISO_8859_1)
            .replaceAll("[^!-~]", "");
    if (start.startsWith("<")) {
      return ofShapes(file, slide, XmlShapes.read(file, content, slide.origin()));
    }
    if (start.startsWith("{") || start.startsWith("[")) {
      return ofShapes(file, slide, GeoJsonShapes.read(file, content, slide.origin()));
    }
    throw new InputException(
        file,
        "is not a mask: expected a label TIFF or PNG, QuPath GeoJSON, or ASAP, ImageScope or HALO XML");
  }

  private static byte[] content(Path file) {
    try (InputStream in = InputFiles.open(file)) {
      byte[] content = in.readNBytes(LARGEST_FILE_BYTES + 1);
      if (content.length > LARGEST_FILE_BYTES) {
        throw new InputException(
            file,
            "is larger than the 100 MB allowed for annotations; export them without cell detections");
      }
      return content;
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }

  private static Level workingSize(int width, int height) {
    double scale = Math.min(1, Math.sqrt(MOST_PIXELS / ((double) width * height)));
    return new Level((int) Math.ceil(width * scale), (int) Math.ceil(height * scale), 1 / scale);
  }

  private static Regions ofLabels(Path file, Slide slide, Map<String, Integer> labelNames) {
    try (LabelImage image = LabelImage.open(file)) {
      image.requireShapeOf(slide.width(), slide.height());
      Level size = workingSize(image.levels().get(0).width(), image.levels().get(0).height());
      byte[] labels = image.resized(size.width(), size.height());
      long[] counts = Filters.histogram(labels);
      Map<String, Integer> values = new TreeMap<>(labelNames);
      values.putIfAbsent(BACKGROUND, values.containsValue(0) ? -1 : 0);
      IntStream.range(0, counts.length)
          .filter(value -> counts[value] > 0 && !values.containsValue(value))
          .forEach(value -> values.put(String.valueOf(value), value));
      values.remove(BACKGROUND);
      Map<String, Supplier<BitMask>> classes = new LinkedHashMap<>();
      values.forEach(
          (name, value) ->
              classes.put(
                  name,
                  () ->
                      BitMask.where(labels, size.width(), size.height(), label -> label == value)));
      return new Regions(file, classes);
    }
  }

  private static Regions ofShapes(Path file, Slide slide, List<Shape> shapes) {
    Map<String, Supplier<BitMask>> classes = new LinkedHashMap<>();
    for (Shape shape : shapes) {
      Rectangle2D box = shape.outline().outer().bounds();
      if (box.getMinX() > slide.width()
          || box.getMinY() > slide.height()
          || box.getMaxX() < 0
          || box.getMaxY() < 0) {
        throw new InputException(
            file
                + ", "
                + shape.place()
                + ": the shape at "
                + Math.round(box.getMinX())
                + ", "
                + Math.round(box.getMinY())
                + " lies outside the slide ("
                + slide.width()
                + " x "
                + slide.height()
                + " pixels); are these another slide's annotations?");
      }
      if (!shape.negative()) {
        classes.putIfAbsent(shape.className(), () -> draw(shape.className(), shapes, slide));
      }
    }
    return new Regions(file, classes);
  }

  /** A negative shape cuts into its own class or, if that has nothing else, into every class. */
  private static BitMask draw(String className, List<Shape> shapes, Slide slide) {
    Level size = workingSize(slide.width(), slide.height());
    BitMask mask = new BitMask(size.width(), size.height());
    Set<String> drawn =
        shapes.stream()
            .filter(shape -> !shape.negative())
            .map(Shape::className)
            .collect(Collectors.toSet());
    shapes.stream()
        .filter(shape -> shape.className().equals(className) || !drawn.contains(shape.className()))
        .sorted(Comparator.comparing(Shape::negative))
        .forEach(
            shape ->
                shape
                    .outline()
                    .scaled(
                        (double) size.width() / slide.width(),
                        (double) size.height() / slide.height())
                    .fill(mask, !shape.negative()));
    return mask;
  }

  List<String> classNames() {
    return List.copyOf(classes.keySet());
  }

  /** Whether there is such a class; letter case is ignored. */
  public boolean has(String name) {
    return classes.keySet().stream().anyMatch(name::equalsIgnoreCase);
  }

  /**
   * The area of the named classes together, or of all if none is named. At least one must exist.
   */
  public BitMask union(Collection<String> names) {
    if (!names.isEmpty()) {
      requireAnyOf(names);
    }
    BitMask union =
        classes.entrySet().stream()
            .filter(
                entry ->
                    names.isEmpty() || names.stream().anyMatch(entry.getKey()::equalsIgnoreCase))
            .map(entry -> entry.getValue().get())
            .reduce(BitMask::or)
            .orElseThrow();
    if (names.isEmpty() && union.count() == 0) {
      throw new InputException(file, "marks no area on this slide");
    }
    return union;
  }

  /** Refuses the file if it has none of these classes. */
  public void requireAnyOf(Collection<String> names) {
    if (names.stream().noneMatch(this::has)) {
      throw new InputException(warningAbout(names).orElseThrow());
    }
  }

  /** What to tell the user about names that this file lacks; not every slide has every class. */
  public Optional<String> warningAbout(Collection<String> names) {
    List<String> missing = names.stream().filter(name -> !has(name)).toList();
    return missing.isEmpty()
        ? Optional.empty()
        : Optional.of(
            file
                + ": has no class "
                + String.join(" or ", missing)
                + "; it has "
                + String.join(", ", classNames()));
  }
}
