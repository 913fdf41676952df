package org.slipstream.core.features;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.Float4Vector;
import org.apache.arrow.vector.complex.FixedSizeListVector;
import org.slipstream.core.arrow.ArtifactWriter;
import org.slipstream.core.arrow.Columns;
import org.slipstream.core.io.Json;

/**
 * Streams tiles into a {@link TileFeatures} file: columns {@code x}, {@code y}, {@code embedding}.
 */
public final class FeatureWriter implements AutoCloseable {
  private static final int BATCH_ROWS = 1024;

  private final ArtifactWriter writer;
  private final int width;
  private int rows;

  public FeatureWriter(
      Path file, FeatureSpace space, int tileExtent, Map<String, String> provenance) {
    Map<String, String> metadata = new HashMap<>(provenance);
    metadata.put("encoder", space.encoder());
    metadata.put("recipe", space.recipe());
    metadata.put("spacing", Double.toString(space.spacing()));
    metadata.put("tile_size", Integer.toString(space.tileSize()));
    metadata.put("tile_extent", Integer.toString(tileExtent));
    if (space.tiling() != null) {
      metadata.put(
          TileFeatures.TILING_KEY, Json.mapper().valueToTree(space.tiling().settings()).toString());
    }
    width = space.dimension();
    writer =
        new ArtifactWriter(
            file,
            TileFeatures.FORMAT,
            metadata,
            List.of(Columns.int64("x"), Columns.int64("y"), Columns.vector("embedding", width)));
  }

  /** Adds the tile whose features start at {@code offset} in {@code values}. */
  public void add(long x, long y, float[] values, int offset) {
    writer.column("x", BigIntVector.class).setSafe(rows, x);
    writer.column("y", BigIntVector.class).setSafe(rows, y);
    FixedSizeListVector embedding = writer.column("embedding", FixedSizeListVector.class);
    embedding.setNotNull(rows);
    Float4Vector items = (Float4Vector) embedding.getDataVector();
    for (int i = 0; i < width; i++) {
      items.setSafe(rows * width + i, values[offset + i]);
    }
    if (++rows == BATCH_ROWS) {
      flush();
    }
  }

  private void flush() {
    if (rows > 0) {
      writer.writeBatch(rows);
      rows = 0;
    }
  }

  public void commit() {
    flush();
    writer.commit();
  }

  @Override
  public void close() {
    writer.close();
  }
}
