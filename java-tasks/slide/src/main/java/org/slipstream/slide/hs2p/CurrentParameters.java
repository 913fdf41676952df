package org.slipstream.slide.hs2p;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slipstream.core.InputException;
import org.slipstream.core.Problems;
import org.slipstream.slide.tile.TileGeometry;

/**
 * The settings of hs2p 6.1, checked.
 *
 * @param shared those that 1.1.1 has too, with each sampled class's share and colour
 * @param labels the mask values of each class
 * @param sampling whether the classes are others than tissue alone
 */
record CurrentParameters(
    Parameters shared,
    Map<String, Set<Integer>> labels,
    boolean sampling,
    boolean merged,
    double filterSpacing) {
  private static final String MASKS = "tiling.masks.";

  /** Each setting that is not implemented, with the only value that it may have. */
  private static final Map<String, String> LACKING =
      new TreeMap<>(
          Map.of(
              "save_tiles",
              "false",
              "wandb.enable",
              "false",
              "tiling.read_coordinates_from",
              "null",
              "tiling.filter_params.filter_grayspace",
              "false",
              "tiling.filter_params.filter_blur",
              "false",
              "tiling.preview.tissue_contour_color",
              "[37,94,59]",
              "tiling.preview.mask_overlay_alpha",
              "0.5"));

  static CurrentParameters of(Settings settings) {
    Problems problems = new Problems();
    LACKING.forEach(
        (key, only) -> {
          if (!settings.value(key).toString().equals(only)) {
            problems.add(
                new InputException(
                    settings.file(),
                    key + " is a setting of hs2p that Slipstream lacks; leave it at " + only));
          }
        });
    problems.throwIfAny();
    String method = choice(settings, "tiling.seg_params.method", "hsv", "otsu", "threshold");
    Map<String, Set<Integer>> labels = labels(settings);
    Parameters.Classes classes = classes(settings, labels.keySet());
    String tiles = "tiling.params.";
    Parameters shared =
        new Parameters(
            new Parameters.Tiles(
                settings.number(tiles + "requested_spacing_um", 0.01, 1000),
                settings.number(tiles + "tolerance", 0, 1),
                settings.integer(tiles + "requested_tile_size_px", 1, TileGeometry.LARGEST_SIZE),
                settings.number(tiles + "overlap", 0, 0.99),
                false,
                true),
            Parameters.threshold(settings, method.equals("hsv"), method.equals("otsu")),
            new Parameters.Areas(
                settings.number("tiling.filter_params.ref_tile_size", 0, 1e5),
                settings.number("tiling.filter_params.a_t", 0, 1e9),
                0,
                Integer.MAX_VALUE),
            Parameters.blank(settings),
            classes,
            settings.number("tiling.preview.downsample", 1, 1e5));
    boolean tissueAlone =
        labels.equals(Map.of(Parameters.BACKGROUND, Set.of(0), Parameters.TISSUE, Set.of(1)))
            && classes.shares().keySet().equals(Set.of(Parameters.TISSUE));
    return new CurrentParameters(
        shared,
        labels,
        !tissueAlone,
        choice(settings, MASKS + "output_mode", "per_annotation", "merged").equals("merged"),
        settings.number("tiling.filter_params.qc_spacing_um", 0.01, 1000));
  }

  private static Map<String, Set<Integer>> labels(Settings settings) {
    Map<String, Set<Integer>> labels = new LinkedHashMap<>();
    settings
        .byClass(MASKS + "pixel_mapping")
        .forEach(
            (name, value) -> {
              if (!Parameters.isPlainName(name) || name.equals("merged")) {
                throw settings.invalid(
                    "a class of " + MASKS + "pixel_mapping",
                    "a plain name other than merged",
                    name);
              }
              labels.put(
                  name,
                  (value.isArray() ? value.valueStream() : Stream.of(value))
                      .map(
                          label -> settings.integer(MASKS + "pixel_mapping." + name, label, 0, 255))
                      .collect(Collectors.toSet()));
            });
    return labels;
  }

  private static Parameters.Classes classes(Settings settings, Set<String> names) {
    Map<String, Double> shares = new LinkedHashMap<>();
    settings
        .byClass(MASKS + "min_coverage")
        .forEach(
            (name, value) -> {
              if (names.contains(name)) {
                shares.put(name, settings.number(MASKS + "min_coverage." + name, value, 0, 1));
              } else if (!name.equals(Parameters.TISSUE)) {
                throw settings.invalid(
                    "a class of " + MASKS + "min_coverage", "one of pixel_mapping", name);
              }
            });
    if (shares.isEmpty()) {
      throw settings.invalid(MASKS + "min_coverage", "a share for at least one class", "empty");
    }
    Map<String, Integer> colours = new LinkedHashMap<>();
    settings
        .byClass(MASKS + "colors")
        .forEach(
            (name, value) ->
                colours.put(name, Parameters.colour(settings, MASKS + "colors." + name, value)));
    return new Parameters.Classes(
        choice(settings, MASKS + "strategy", "joint", "independent").equals("independent"),
        Map.of(),
        shares,
        colours,
        shares.getOrDefault(Parameters.TISSUE, 0.0));
  }

  private static String choice(Settings settings, String key, String... choices) {
    String given = settings.text(key).orElse(choices[0]).toLowerCase(Locale.ROOT);
    if (!List.of(choices).contains(given)) {
      throw settings.invalid(key, "one of " + String.join(", ", choices) + " in Slipstream", given);
    }
    return given;
  }

  boolean isIn(String className, int label) {
    return labels.getOrDefault(className, Set.of()).contains(label);
  }
}
