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
  private static final int VIRCHOW_WIDTH = 1280;
  private static final int MUSK_WIDTH = 1024;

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
          Hdf5Texts texts = new Hdf5Texts();
          try (WritableHdfFile root = HdfFile.write(path)) {
            root.putAttribute(
                Hdf5FeatureReader.SPACE_ATTRIBUTE,
                Json.mapper().valueToTree(features.space()).toString());
            if (layout == FeatureLayout.STAMP) {
              putMicrons(root, texts, features, content.mpp());
            } else {
              putPixels(root, texts, features, layout, content.mpp());
            }
          } catch (HdfException problem) {
            throw new IOException(problem.getMessage(), problem);
          }
          texts.finish(path);
        });
  }

  private static void putPixels(
      WritableHdfFile root,
      Hdf5Texts texts,
      TileFeatures features,
      FeatureLayout layout,
      double mpp) {
    long[][] positions = new long[features.tiles()][];
    Arrays.setAll(positions, tile -> new long[] {features.x()[tile], features.y()[tile]});
    WritableDataset values =
        root.putDataset("features", columns(features, 0, features.space().dimension()));
    WritableDataset coords = root.putDataset("coords", positions);
    FeatureSpace space = features.space();
    if (features.tileExtent() > 0) {
      // Slide encoders read this from CLAM's files too.
      coords.putAttribute("patch_size_level0", (long) features.tileExtent());
    }
    if (layout == FeatureLayout.TRIDENT) {
      texts.put(values, "encoder", space.encoder());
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
   * Without {@code stamp_version} and {@code feat_type}, any STAMP takes these as tile features.
   */
  private static void putMicrons(
      WritableHdfFile root, Hdf5Texts texts, TileFeatures features, double mpp) {
    float[][] positions = new float[features.tiles()][];
    Arrays.setAll(
        positions,
        tile ->
            new float[] {(float) (features.x()[tile] * mpp), (float) (features.y()[tile] * mpp)});
    String extractor = stampName(features.space());
    int width = features.space().dimension();
    // STAMP's virchow2 is the class token alone, which is the first half of ours.
    int expected =
        extractor.equals("virchow2") && width == 2 * VIRCHOW_WIDTH ? VIRCHOW_WIDTH : width;
    root.putDataset("feats", columns(features, 0, expected));
    if (expected < width) {
      root.putDataset(Hdf5FeatureReader.REST, columns(features, expected, width));
    }
    root.putDataset("coords", positions);
    texts.put(root, "extractor", extractor);
    texts.put(root, "unit", "um");
    root.putAttribute("tile_size_um", features.tileExtent() * mpp);
    if (features.space().tileSize() > 0) {
      root.putAttribute("tile_size_px", (long) features.space().tileSize());
    }
  }

  /** STAMP's names also say how tokens were pooled, and some mean another pooling than ours. */
  private static String stampName(FeatureSpace space) {
    String name = EncoderDocument.canonical(space.encoder());
    return switch (name) {
      case "virchow" -> space.dimension() == VIRCHOW_WIDTH ? name : "virchow-full";
      case "musk" -> space.dimension() == MUSK_WIDTH ? "musk-one-scale" : name;
      default -> EncoderDocument.NAMES.contains(name) ? name : space.encoder();
    };
  }

  private static float[][] columns(TileFeatures features, int from, int to) {
    int width = features.space().dimension();
    float[][] rows = new float[features.tiles()][];
    Arrays.setAll(
        rows,
        tile -> Arrays.copyOfRange(features.values(), tile * width + from, tile * width + to));
    return rows;
  }
}
