package org.slipstream.slide.hs2p;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.Point;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.io.Folders;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.block.Once;
import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.mask.Sketch;

/** Writes one slide's coordinates, metadata and previews under the names of hs2p 6.1. */
final class CurrentJob {
  private static final String MERGED = "merged";

  private final Slide slide;
  private final ProcessList.Entry entry;
  private final Settings settings;
  private final CurrentParameters parameters;
  private final Parameters.Classes classes;
  private final Path output;
  private final int threads;
  private final Consumer<String> warnings;
  private final Hs2pTiler shared;
  private final CurrentTiler tiler;
  private final Once<RgbImage> picture;

  CurrentJob(
      Slide slide,
      ProcessList.Entry entry,
      Settings settings,
      CurrentParameters parameters,
      Path output,
      int threads,
      Consumer<String> warnings) {
    this.slide = slide;
    this.entry = entry;
    this.settings = settings;
    this.parameters = parameters;
    this.output = output.toAbsolutePath();
    this.threads = threads;
    this.warnings = warnings;
    classes = parameters.shared().classes();
    double mpp = slide.mpp(entry.mpp());
    shared = new Hs2pTiler(slide, mpp, parameters.shared(), threads, warnings);
    tiler = CurrentTiler.of(slide, mpp, parameters, shared);
    picture = SlideJob.preview(slide, parameters.shared(), threads);
  }

  /** Returns a row of the process list for each set of tiles. */
  List<Map<String, String>> run() {
    Path file = entry.mask();
    if (file == null) {
      if (parameters.sampling()) {
        throw new InputException(entry.slide(), "has no mask_path, which sampling needs");
      }
      return List.of(tileTissue(shared.segment(), null));
    }
    try (UserMask mask = new UserMask(file, slide, tiler.mpp())) {
      Function<IntPredicate, BitMask> labels =
          mask.fitted(shared.maskSpacing(), slide.levels().get(shared.maskLevel()));
      if (labels
              .apply(
                  label ->
                      parameters.labels().values().stream()
                          .noneMatch(known -> known.contains(label)))
              .count()
          > 0) {
        throw new InputException(file, "has values that tiling.masks.pixel_mapping does not name");
      }
      Function<String, BitMask> region =
          name -> labels.apply(label -> parameters.isIn(name, label));
      return parameters.sampling()
          ? sample(region, mask)
          : List.of(tileTissue(region.apply(Parameters.TISSUE), mask));
    }
  }

  private Map<String, String> tileTissue(BitMask tissue, @Nullable UserMask mask) {
    String preview =
        draw(
            "mask",
            output.resolve("preview/mask"),
            sketch ->
                sketch.outlines(
                    tiler.outlines(tissue).stream()
                        .map(outline -> outline.scaled(tiler.scaleX(tissue), tiler.scaleY(tissue)))
                        .toList()));
    return save(Parameters.TISSUE, tile(tissue, classes.tissueShare()), mask, preview);
  }

  private Map<Point, Float> tile(BitMask region, double leastShare) {
    return tiler.withoutBlank(tiler.tile(region, leastShare), threads, warnings);
  }

  private List<Map<String, String>> sample(Function<String, BitMask> region, UserMask mask) {
    Set<Point> joint =
        classes.independent()
            ? Set.of()
            : tile(
                    classes.shares().keySet().stream()
                        .map(region)
                        .reduce(BitMask::or)
                        .orElseThrow(),
                    0)
                .keySet();
    Map<String, Map<Point, Float>> byClass = new LinkedHashMap<>();
    classes
        .shares()
        .forEach(
            (name, share) -> {
              Map<Point, Float> tiles =
                  classes.independent()
                      ? tile(region.apply(name), share)
                      : tiler.covered(joint, region.apply(name), share);
              Map<Point, Float> all =
                  byClass.computeIfAbsent(
                      parameters.merged() ? MERGED : name, unused -> CurrentTiler.noTiles());
              tiles.forEach((corner, covered) -> all.merge(corner, covered, Math::max));
            });
    String preview =
        draw(
            "mask",
            output.resolve("preview/mask"),
            sketch ->
                classes
                    .colours()
                    .forEach((name, colour) -> sketch.tint(region.apply(name), colour)));
    return byClass.entrySet().stream()
        .map(each -> save(each.getKey(), each.getValue(), mask, preview))
        .toList();
  }

  private Map<String, String> save(
      String name, Map<Point, Float> tiles, @Nullable UserMask mask, String maskPreview) {
    String folder = name.equals(Parameters.TISSUE) || name.equals(MERGED) ? "" : name;
    Path arrays =
        output.resolve("tiles").resolve(folder).resolve(entry.name() + ".coordinates.npz");
    Path metadata = arrays.resolveSibling(entry.name() + ".coordinates.meta.json");
    Map<String, String> row = new HashMap<>();
    if (tiles.isEmpty()) {
      Folders.delete(arrays);
      warnings.accept(
          slide.path() + ": no tile has enough " + (name.equals(MERGED) ? "of any class" : name));
    } else {
      CurrentFiles.writeArrays(arrays, tiles);
      row.put("coordinates_npz_path", arrays.toString());
      row.put(
          "tiling_preview_path",
          draw(
              "tiling",
              output.resolve("preview/tiling").resolve(folder),
              sketch ->
                  tiles
                      .keySet()
                      .forEach(corner -> sketch.square(corner.x, corner.y, tiler.side()))));
    }
    JsonNode written =
        new CurrentFiles(entry, settings, shared, tiler, mask)
            .writeMetadata(metadata, name.equals(MERGED) ? null : name, tiles.size());
    written.path("provenance").forEachEntry((key, value) -> row.put(key, value.asText("")));
    row.putAll(
        Map.of(
            "annotation",
            name,
            "output_mode",
            written.at("/artifact/output_mode").asText(""),
            "num_tiles",
            String.valueOf(tiles.size()),
            "coordinates_meta_path",
            metadata.toString(),
            "mask_preview_path",
            maskPreview));
    return row;
  }

  /** Returns the file's path, or nothing if that kind of preview is off. */
  private String draw(String kind, Path folder, Consumer<Sketch> drawing) {
    if (!settings.flag("tiling.preview.save_" + kind + "_preview")) {
      return "";
    }
    Path file = folder.resolve(entry.name() + ".jpg");
    Sketch sketch = new Sketch(picture.get(), slide.width(), slide.height());
    drawing.accept(sketch);
    sketch.write(file);
    return file.toString();
  }
}
