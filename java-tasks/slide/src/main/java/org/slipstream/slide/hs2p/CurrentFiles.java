package org.slipstream.slide.hs2p;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.awt.Point;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.io.Json;
import org.slipstream.core.numpy.NpyArray;
import org.slipstream.core.numpy.Npz;
import org.slipstream.slide.Level;
import org.slipstream.slide.Slide;

/** The two coordinate files of hs2p 6.1, whose reader takes no key more or less. */
record CurrentFiles(
    ProcessList.Entry entry,
    Settings settings,
    Hs2pTiler shared,
    CurrentTiler tiler,
    @Nullable UserMask mask) {
  private static final List<String> FILTERS =
      List.of(
          "a_t",
          "a_h",
          "filter_white",
          "filter_black",
          "white_threshold",
          "black_threshold",
          "fraction_threshold",
          "filter_grayspace",
          "grayspace_saturation_threshold",
          "grayspace_fraction_threshold",
          "filter_blur",
          "blur_threshold",
          "qc_spacing_um");

  static void writeArrays(Path file, Map<Point, Float> tiles) {
    ByteBuffer indices =
        ByteBuffer.allocate(Integer.BYTES * tiles.size()).order(ByteOrder.LITTLE_ENDIAN);
    float[] shares = new float[tiles.size()];
    int index = 0;
    for (float share : tiles.values()) {
      indices.putInt(index);
      shares[index++] = share;
    }
    Npz.write(
        file,
        new TreeMap<>(
            Map.of(
                "tile_index",
                NpyArray.wrapping("<i4", indices.array()),
                "x",
                NpyArray.ofLongs(tiles.keySet().stream().mapToLong(corner -> corner.x).toArray()),
                "y",
                NpyArray.ofLongs(tiles.keySet().stream().mapToLong(corner -> corner.y).toArray()),
                "tissue_fractions",
                NpyArray.ofFloats(shares))));
  }

  /** {@code className} is null for merged classes. Returns what it wrote. */
  JsonNode writeMetadata(Path file, @Nullable String className, int count) {
    CurrentParameters parameters = tiler.parameters();
    Parameters.Classes classes = parameters.shared().classes();
    Slide slide = tiler.slide();
    ObjectNode root = Json.mapper().createObjectNode();
    // hs2p's reader reopens the slide with the backend that is named here.
    root.putObject("provenance")
        .put("sample_id", entry.name())
        .put("image_path", entry.slide().toString())
        .put("mask_path", maskPath())
        .put("backend", slide.format().equals("picture") ? "pil" : "openslide")
        .put("requested_backend", settings.text("tiling.backend").orElse("auto"))
        .put("spacing_at_level_0", entry.mpp())
        .put("mask_backend", mask == null ? null : "tifffile")
        .put(
            "requested_mask_backend",
            mask == null ? null : settings.text("tiling.mask_backend").orElse("auto"));
    root.putObject("slide")
        .put("base_spacing_um", tiler.mpp())
        .putPOJO("dimensions", List.of(slide.width(), slide.height()))
        .putPOJO("level_downsamples", slide.levels().stream().map(Level::downsample).toList());
    Coordinates layout = shared.layout();
    root.putObject("tiling")
        .put("requested_tile_size_px", layout.size())
        .put("requested_spacing_um", layout.spacing())
        .put("read_level", layout.level())
        .put("read_tile_size_px", layout.resizedSize())
        .put("read_spacing_um", tiler.readSpacing())
        .put("tile_size_lv0", tiler.side())
        .put("tolerance", parameters.shared().tiles().tolerance())
        .put("step_px_lv0", tiler.step())
        .put("overlap", parameters.shared().tiles().overlap())
        .put("min_tissue_fraction", className == null ? 0 : classes.share(className))
        .put("is_within_tolerance", layout.resizeFactor() == 1)
        .put("n_tiles", count);
    describeSegmentation(root.putObject("segmentation"));
    ObjectNode filtering = root.putObject("filtering");
    FILTERS.forEach(key -> filtering.set(key, settings.value("tiling.filter_params." + key)));
    String strategy =
        !parameters.sampling()
            ? "merged_default_tiling"
            : classes.independent() ? "independent_sampling" : "joint_sampling";
    root.putObject("artifact")
        .put("coordinate_space", "level0_px")
        .put("tile_order", "x_then_y")
        .put("annotation", parameters.sampling() ? className : null)
        .put("selection_strategy", mask == null ? null : strategy)
        .put(
            "output_mode",
            mask == null
                ? null
                : parameters.sampling() && !parameters.merged() ? "per_annotation" : "merged");
    AtomicFiles.writeText(
        file, out -> out.append(Json.mapper().writeValueAsString(root)).append('\n'));
    return root;
  }

  private void describeSegmentation(ObjectNode node) {
    String group = "tiling.seg_params.";
    node.put(
            "tissue_method",
            mask != null ? "precomputed_mask" : settings.text(group + "method").orElse("hsv"))
        .put("requested_seg_downsample", settings.value(group + "downsample").asInt())
        .put("seg_downsample", Math.round(shared.maskSpacing() / tiler.mpp()))
        .put("seg_level", shared.maskLevel())
        .put("seg_spacing_um", shared.maskSpacing())
        .put("mask_path", maskPath())
        .put("ref_tile_size_px", settings.value("tiling.filter_params.ref_tile_size").asInt());
    Stream.of("sthresh", "sthresh_up", "mthresh", "close")
        .forEach(key -> node.set(key, mask == null ? settings.value(group + key) : null));
    Stream.of(
            "sam2_checkpoint_path",
            "sam2_config_path",
            "tissue_mask_tissue_value",
            "mask_level",
            "mask_spacing_um")
        .forEach(node::putNull);
    if (mask != null) {
      int level = mask.levelFor(shared.maskSpacing());
      node.put("mask_level", level)
          .put("mask_spacing_um", mask.spacingOf(level))
          .put(
              "tissue_mask_tissue_value",
              tiler.parameters().sampling() ? null : Integer.valueOf(1));
    }
  }

  private @Nullable String maskPath() {
    Path file = entry.mask();
    return file == null ? null : file.toString();
  }
}
