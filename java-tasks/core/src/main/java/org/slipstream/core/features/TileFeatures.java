package org.slipstream.core.features;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.complex.FixedSizeListVector;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.arrow.ArtifactReader;
import org.slipstream.core.io.Json;
import org.slipstream.core.io.StoredFormat;

/**
 * One slide's tiles with their features, in memory. {@link FeatureWriter} writes the file.
 *
 * @param tileExtent a tile's side in level-0 pixels; 0 if unknown
 * @param x level-0 left edges
 * @param y level-0 top edges
 * @param values the features, tile after tile
 */
public record TileFeatures(FeatureSpace space, int tileExtent, long[] x, long[] y, float[] values) {
  public static final StoredFormat FORMAT = new StoredFormat("tile-features", 1);

  /** The metadata key of the {@link TileRecipe}'s settings, as JSON. */
  static final String TILING_KEY = "tiling";

  public int tiles() {
    return x.length;
  }

  /** Reads the metadata alone. */
  public static FeatureSpace spaceOf(Path file) {
    return ArtifactReader.parse(file, FORMAT, reader -> spaceOf(file, reader));
  }

  public static TileFeatures read(Path file) {
    return ArtifactReader.parse(file, FORMAT, reader -> read(file, reader));
  }

  private static TileFeatures read(Path file, ArtifactReader reader) {
    FeatureSpace space = spaceOf(file, reader);
    int width = space.dimension();
    // The file's size bounds the tile count, so nothing is copied as batches arrive.
    long mostTiles = file.toFile().length() / (2L * Long.BYTES + (long) width * Float.BYTES);
    if (mostTiles * width > Integer.MAX_VALUE - 8) {
      throw new InputException(file, "holds over 2 billion values, the limit for one slide");
    }
    long[] x = new long[(int) mostTiles];
    long[] y = new long[x.length];
    float[] values = new float[x.length * width];
    int tiles = 0;
    while (reader.nextBatch()) {
      int rows = reader.rows();
      if (rows > x.length - tiles) {
        throw new InputException(file, "is damaged: it claims more tiles than it holds");
      }
      for (int row = 0; row < rows; row++) {
        x[tiles + row] = reader.column("x", BigIntVector.class).get(row);
        y[tiles + row] = reader.column("y", BigIntVector.class).get(row);
      }
      reader
          .column("embedding", FixedSizeListVector.class)
          .getDataVector()
          .getDataBuffer()
          .nioBuffer(0, rows * width * Float.BYTES)
          .order(ByteOrder.LITTLE_ENDIAN)
          .asFloatBuffer()
          .get(values, tiles * width, rows * width);
      tiles += rows;
    }
    return new TileFeatures(
        space,
        (int) numberIn(file, reader, "tile_extent"),
        Arrays.copyOf(x, tiles),
        Arrays.copyOf(y, tiles),
        Arrays.copyOf(values, tiles * width));
  }

  private static FeatureSpace spaceOf(Path file, ArtifactReader reader) {
    return new FeatureSpace(
        reader.metadata("encoder"),
        reader.metadata("recipe"),
        numberIn(file, reader, "spacing"),
        (int) numberIn(file, reader, "tile_size"),
        reader.column("embedding", FixedSizeListVector.class).getListSize(),
        tilingIn(file, reader));
  }

  private static @Nullable TileRecipe tilingIn(Path file, ArtifactReader reader) {
    String json = reader.metadata().get(TILING_KEY);
    try {
      return json == null ? null : TileRecipe.of(Json.mapper().readTree(json));
    } catch (JsonProcessingException | IllegalArgumentException problem) {
      throw new InputException(file, "is damaged: its " + TILING_KEY + " cannot be read");
    }
  }

  private static double numberIn(Path file, ArtifactReader reader, String key) {
    try {
      return Double.parseDouble(reader.metadata(key));
    } catch (NumberFormatException problem) {
      throw new InputException(file, "is damaged: its " + key + " is not a number");
    }
  }
}
