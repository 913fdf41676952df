package org.slipstream.core.features;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableDataset;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.slipstream.core.InputException;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.io.Json;

/** Writes features as CLAM, TRIDENT and STAMP read them. */
final class Hdf5FeatureWriter {
  private Hdf5FeatureWriter() {}

  static void write(Path file, FeatureFile content, FeatureLayout layout) {
    TileFeatures features = content.features();
    if (layout == FeatureLayout.STAMP && (content.mpp() <= 0 || features.tileExtent() <= 0)) {
      throw new InputException(
          file,
          content.mpp() <= 0
              ? "STAMP's coordinates are in µm; give the slide's µm per pixel with --mpp"
              : "STAMP needs the tiles' size, which these features do not record");
    }
    AtomicFiles.writeFile(
        file,
        path -> {
          try (WritableHdfFile root = HdfFile.write(path)) {
            root.putAttribute(
                Hdf5FeatureReader.SPACE_ATTRIBUTE,
                Json.mapper().valueToTree(features.space()).toString());
            if (layout == FeatureLayout.STAMP) {
              putMicrons(root, features, content.mpp());
            } else {
              putPixels(root, features, layout, content.mpp());
            }
          } catch (HdfException problem) {
            throw new IOException(problem.getMessage(), problem);
          }
        });
  }

  private static void putPixels(
      WritableHdfFile root, TileFeatures features, FeatureLayout layout, double mpp) {
    long[][] positions = new long[features.tiles()][];
    Arrays.setAll(positions, tile -> new long[] {features.x()[tile], features.y()[tile]});
    WritableDataset values = root.putDataset("features", rowsOf(features));
    WritableDataset coords = root.putDataset("coords", positions);
    FeatureSpace space = features.space();
    if (features.tileExtent() > 0) {
      // Slide encoders read this from CLAM's files too.
      coords.putAttribute("patch_size_level0", (long) features.tileExtent());
    }
    if (layout == FeatureLayout.TRIDENT) {
      values.putAttribute("encoder", space.encoder());
      if (space.tileSize() > 0) {
        coords.putAttribute("patch_size", (long) space.tileSize());
      }
      putMagnification(coords, "target_magnification", space.spacing());
      putMagnification(coords, "level0_magnification", mpp);
    }
  }

  private static void putMagnification(WritableDataset coords, String name, double spacing) {
    if (spacing > 0) {
      coords.putAttribute(name, Hdf5FeatureReader.SPACING_AT_1X / spacing);
    }
  }

  /**
   * Leaves out {@code stamp_version} and {@code feat_type}: h5py reads jHDF's text as bytes, which
   * STAMP would misread, and without them it assumes tile features.
   */
  private static void putMicrons(WritableHdfFile root, TileFeatures features, double mpp) {
    float[][] positions = new float[features.tiles()][];
    Arrays.setAll(
        positions,
        tile ->
            new float[] {(float) (features.x()[tile] * mpp), (float) (features.y()[tile] * mpp)});
    root.putDataset("feats", rowsOf(features));
    root.putDataset("coords", positions);
    root.putAttribute("extractor", features.space().encoder());
    root.putAttribute("unit", "um");
    root.putAttribute("tile_size_um", features.tileExtent() * mpp);
    if (features.space().tileSize() > 0) {
      root.putAttribute("tile_size_px", (long) features.space().tileSize());
    }
  }

  private static float[][] rowsOf(TileFeatures features) {
    int width = features.space().dimension();
    float[][] rows = new float[features.tiles()][];
    Arrays.setAll(
        rows, tile -> Arrays.copyOfRange(features.values(), tile * width, (tile + 1) * width));
    return rows;
  }
}
