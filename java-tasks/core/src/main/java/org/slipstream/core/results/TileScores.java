package org.slipstream.core.results;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.Float4Vector;
import org.slipstream.core.arrow.ArtifactReader;
import org.slipstream.core.arrow.ArtifactWriter;
import org.slipstream.core.arrow.Columns;
import org.slipstream.core.io.StoredFormat;

/**
 * What a slide model made of each tile.
 *
 * @param tileExtent a tile's side in level-0 pixels; 0 if unknown
 * @param attention each tile's weight in the slide's prediction; the weights sum to 1
 * @param probability of MSI, were the tile the whole slide
 */
public record TileScores(
    int tileExtent, long[] x, long[] y, float[] attention, float[] probability) {
  public static final StoredFormat FORMAT = new StoredFormat("tile-scores", 1);

  public void write(Path file) {
    try (ArtifactWriter writer =
        new ArtifactWriter(
            file,
            FORMAT,
            Map.of("tile_extent", Integer.toString(tileExtent)),
            List.of(
                Columns.int64("x"),
                Columns.int64("y"),
                Columns.float32("attention"),
                Columns.float32("probability")))) {
      for (int i = 0; i < x.length; i++) {
        writer.column("x", BigIntVector.class).setSafe(i, x[i]);
        writer.column("y", BigIntVector.class).setSafe(i, y[i]);
        writer.column("attention", Float4Vector.class).setSafe(i, attention[i]);
        writer.column("probability", Float4Vector.class).setSafe(i, probability[i]);
      }
      writer.writeBatch(x.length);
      writer.commit();
    }
  }

  public static TileScores read(Path file) {
    return ArtifactReader.parse(file, FORMAT, TileScores::read);
  }

  private static TileScores read(ArtifactReader reader) {
    int tiles = reader.nextBatch() ? reader.rows() : 0;
    return new TileScores(
        Integer.parseInt(reader.metadata("tile_extent")),
        longs(reader, "x", tiles),
        longs(reader, "y", tiles),
        floats(reader, "attention", tiles),
        floats(reader, "probability", tiles));
  }

  private static long[] longs(ArtifactReader reader, String name, int count) {
    long[] values = new long[count];
    Arrays.setAll(values, reader.column(name, BigIntVector.class)::get);
    return values;
  }

  private static float[] floats(ArtifactReader reader, String name, int count) {
    Float4Vector column = reader.column(name, Float4Vector.class);
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = column.get(i);
    }
    return values;
  }
}
