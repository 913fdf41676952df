package org.slipstream.embed.encoder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.arrow.vector.Float4Vector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.complex.FixedSizeListVector;
import org.slipstream.core.arrow.ArtifactWriter;
import org.slipstream.core.arrow.Columns;
import org.slipstream.core.io.StoredFormat;
import org.slipstream.core.table.CsvWriter;

/**
 * Named vectors as a file. Arrow has the columns {@code key} and {@code embedding}; CSV has the
 * key, then {@code f0}, {@code f1} and so on.
 */
public record VectorTable(
    StoredFormat format, String key, int width, Map<String, String> metadata) {
  private static final int BATCH_VALUES = 1 << 20;

  /** Writes CSV if the name ends in {@code .csv}. {@code rows} passes each row to its argument. */
  public void write(Path file, Consumer<BiConsumer<String, float[]>> rows) {
    if (file.toString().endsWith(".csv")) {
      List<String> header = new ArrayList<>(List.of(key));
      IntStream.range(0, width).forEach(i -> header.add("f" + i));
      CsvWriter.write(file, header, out -> rows.accept((name, vector) -> row(out, name, vector)));
      return;
    }
    try (ArtifactWriter out =
        new ArtifactWriter(
            file,
            format,
            metadata,
            List.of(Columns.text(key), Columns.vector("embedding", width)))) {
      ArrowRows batches = new ArrowRows(out);
      rows.accept(batches);
      batches.flush();
      out.commit();
    }
  }

  private static void row(CsvWriter out, String name, float[] vector) {
    List<Object> cells = new ArrayList<>(List.of(name));
    for (float value : vector) {
      cells.add(value);
    }
    try {
      out.row(cells);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  private final class ArrowRows implements BiConsumer<String, float[]> {
    private final ArtifactWriter out;
    private int rows;

    ArrowRows(ArtifactWriter out) {
      this.out = out;
    }

    @Override
    public void accept(String name, float[] vector) {
      out.column(key, VarCharVector.class).setSafe(rows, name.getBytes(StandardCharsets.UTF_8));
      FixedSizeListVector embedding = out.column("embedding", FixedSizeListVector.class);
      embedding.setNotNull(rows);
      Float4Vector values = (Float4Vector) embedding.getDataVector();
      for (int i = 0; i < width; i++) {
        values.setSafe(rows * width + i, vector[i]);
      }
      if (++rows * width >= BATCH_VALUES) {
        flush();
      }
    }

    void flush() {
      if (rows > 0) {
        out.writeBatch(rows);
        rows = 0;
      }
    }
  }
}
