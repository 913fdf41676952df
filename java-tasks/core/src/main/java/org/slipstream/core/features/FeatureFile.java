package org.slipstream.core.features;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.slipstream.core.InputException;
import org.slipstream.core.arrow.ArtifactReader;
import org.slipstream.core.io.InputFiles;

/**
 * The content of a feature file, whether it is ours or the HDF5 of CLAM, TRIDENT or STAMP.
 *
 * @param mpp µm per unit of the coordinates; 0 if unknown
 * @param warnings what the user should know of how the file was read
 */
public record FeatureFile(TileFeatures features, double mpp, List<String> warnings) {
  /** The metadata key under which a feature file gives its slide's µm per level-0 pixel. */
  public static final String MPP_KEY = "mpp";

  /** The metadata key of the scanner's name, where the slide gives one. */
  public static final String SCANNER_KEY = "scanner";

  private static final byte[] ARROW_MAGIC = "ARROW1".getBytes(StandardCharsets.US_ASCII);

  /**
   * Reads any of the formats, which it tells apart by content. Features that are not finite, and
   * files without tiles, are refused.
   *
   * @param mpp the slide's µm per level-0 pixel, or 0. Without it STAMP's coordinates stay in µm
   */
  public static FeatureFile read(Path file, double mpp) {
    if (mpp < 0 || !Double.isFinite(mpp)) {
      throw new InputException("µm per pixel must be a positive number, not " + mpp);
    }
    FeatureFile content = isArrow(file) ? readArrow(file, mpp) : Hdf5FeatureReader.read(file, mpp);
    float[] values = content.features.values();
    if (values.length == 0) {
      throw new InputException(file, "holds no tiles; the slide may have no tissue");
    }
    for (int i = 0; i < values.length; i++) {
      if (!Float.isFinite(values[i])) {
        int tile = i / content.features.space().dimension() + 1;
        throw new InputException(file, "tile " + tile + " has a feature that is " + values[i]);
      }
    }
    return content;
  }

  public void writeArrow(Path file, Map<String, String> provenance) {
    Map<String, String> metadata = new HashMap<>(provenance);
    if (mpp > 0) {
      metadata.put(MPP_KEY, Double.toString(mpp));
    }
    FeatureSpace space = features.space();
    try (FeatureWriter writer = new FeatureWriter(file, space, features.tileExtent(), metadata)) {
      for (int tile = 0; tile < features.tiles(); tile++) {
        writer.add(
            features.x()[tile], features.y()[tile], features.values(), tile * space.dimension());
      }
      writer.commit();
    }
  }

  public void writeHdf5(Path file, FeatureLayout layout) {
    Hdf5FeatureWriter.write(file, this, layout);
  }

  private static boolean isArrow(Path file) {
    try (InputStream in = Files.newInputStream(InputFiles.requireReadable(file))) {
      return Arrays.equals(in.readNBytes(ARROW_MAGIC.length), ARROW_MAGIC);
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }

  private static FeatureFile readArrow(Path file, double givenMpp) {
    double mpp =
        givenMpp > 0
            ? givenMpp
            : ArtifactReader.parse(
                file,
                TileFeatures.FORMAT,
                reader -> Double.parseDouble(reader.metadata().getOrDefault(MPP_KEY, "0")));
    return new FeatureFile(TileFeatures.read(file), mpp, List.of());
  }
}
