package org.slipstream.slide.hs2p;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.quality.BlankFilter;
import org.slipstream.slide.tile.TileGeometry;

/** hs2p's settings for one slide, checked. */
record Parameters(
    Tiles tiles,
    Threshold threshold,
    Areas areas,
    BlankFilter blank,
    Classes classes,
    double previewDownsample) {
  static final String TISSUE = "tissue";
  static final String BACKGROUND = "background";

  record Tiles(
      double spacing,
      double tolerance,
      int size,
      double overlap,
      boolean dropHoles,
      boolean padding) {}

  /** {@code saturation} is empty for Otsu's threshold. */
  record Threshold(
      double downsample, boolean hsv, OptionalInt saturation, int medianSide, int closeSide) {}

  /** The two limits count squares of {@code unitSide} pixels at the tile level. */
  record Areas(double unitSide, double leastOutline, double leastHole, int mostHoles) {}

  /** Each by class name; colours are 0xRRGGBB. */
  record Classes(
      boolean independent,
      Map<String, Integer> labels,
      Map<String, Double> shares,
      Map<String, Integer> colours,
      double tissueShare) {
    int label(String name) {
      return Objects.requireNonNull(labels.get(name));
    }

    double share(String name) {
      return Objects.requireNonNull(shares.get(name));
    }

    /** The classes that have both a label and a share. */
    List<String> sampled() {
      return labels.keySet().stream().filter(shares::containsKey).toList();
    }
  }

  static Parameters of(Settings settings) {
    String tiles = "tiling.params.";
    String filter = "tiling.filter_params.";
    return new Parameters(
        new Tiles(
            settings.number(tiles + "spacing", 0.01, 1000),
            settings.number(tiles + "tolerance", 0, 1),
            settings.integer(tiles + "tile_size", 1, TileGeometry.LARGEST_SIZE),
            settings.number(tiles + "overlap", 0, 0.99),
            settings.flag(tiles + "drop_holes"),
            settings.flag(tiles + "use_padding")),
        threshold(
            settings,
            settings.flag("tiling.seg_params.use_hsv"),
            settings.flag("tiling.seg_params.use_otsu")),
        new Areas(
            settings.number(filter + "ref_tile_size", 0, 1e5),
            settings.number(filter + "a_t", 0, 1e9),
            settings.number(filter + "a_h", 0, 1e9),
            settings.integer(filter + "max_n_holes", 0, 1_000_000_000)),
        blank(settings),
        classes(settings),
        settings.number("tiling.visu_params.downsample", 1, 1e5));
  }

  static BlankFilter blank(Settings settings) {
    String filter = "tiling.filter_params.";
    return new BlankFilter(
        settings.flag(filter + "filter_white")
            ? settings.integer(filter + "white_threshold", 0, 255)
            : BlankFilter.NONE.white(),
        settings.flag(filter + "filter_black")
            ? settings.integer(filter + "black_threshold", 0, 255)
            : BlankFilter.NONE.black(),
        settings.number(filter + "fraction_threshold", 0, 1));
  }

  /** Names become files and folders, as hs2p's users expect them. */
  static boolean isPlainName(String name) {
    return name.matches("[^./\\\\\\p{Cntrl}][^/\\\\\\p{Cntrl}]{0,199}");
  }

  static int colour(Settings settings, String key, JsonNode value) {
    if (!value.isArray() || value.size() != RgbImage.CHANNELS) {
      throw settings.invalid(key, "[red, green, blue]", value);
    }
    return IntStream.range(0, RgbImage.CHANNELS)
        .reduce(0, (rgb, i) -> rgb << 8 | settings.integer(key, value.get(i), 0, 255));
  }

  static Threshold threshold(Settings settings, boolean hsv, boolean otsu) {
    String group = "tiling.seg_params.";
    int medianSide = settings.integer(group + "mthresh", 1, 255);

    if (!hsv && medianSide % 2 == 0) {
      throw settings.invalid(group + "mthresh", "odd", medianSide);
    }
    return new Threshold(
        settings.number(group + "downsample", 1, 1e5),
        hsv,
        otsu ? OptionalInt.empty() : OptionalInt.of(settings.integer(group + "sthresh", 0, 255)),
        medianSide,
        settings.integer(group + "close", 0, 255));
  }

  private static Classes classes(Settings settings) {
    String group = "tiling.sampling_params.";
    Map<String, Integer> labels = new LinkedHashMap<>();
    Map<String, Double> shares = new HashMap<>();
    Map<String, Integer> colours = new HashMap<>();
    settings
        .byClass(group + "pixel_mapping")
        .forEach(
            (name, value) -> {
              if (!isPlainName(name)) {
                throw settings.invalid(
                    "a class of " + group + "pixel_mapping",
                    "a plain name without slashes or a leading dot",
                    name);
              }
              labels.put(name, settings.integer(group + "pixel_mapping." + name, value, 0, 255));
            });
    labels.putIfAbsent(BACKGROUND, 0);
    settings
        .byClass(group + "tissue_percentage")
        .forEach(
            (name, value) ->
                shares.put(
                    name, settings.number(group + "tissue_percentage." + name, value, 0, 1)));
    settings
        .byClass(group + "color_mapping")
        .forEach(
            (name, value) ->
                colours.put(name, colour(settings, group + "color_mapping." + name, value)));
    return new Classes(
        settings.flag(group + "independant_sampling"),
        labels,
        shares,
        colours,
        shares.getOrDefault(TISSUE, settings.number("tiling.params.min_tissue_percentage", 0, 1)));
  }
}
