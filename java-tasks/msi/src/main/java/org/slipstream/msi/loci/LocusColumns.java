package org.slipstream.msi.loci;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.types.pojo.Field;
import org.slipstream.core.arrow.ArtifactReader;
import org.slipstream.core.arrow.ArtifactWriter;
import org.slipstream.core.arrow.Columns;

/** The columns that describe each row's locus in an Arrow file. */
public final class LocusColumns {
  private static final int MOST_REPEATS = 100_000;

  private final Map<String, String> texts = new HashMap<>();
  private final List<Locus> loci = new ArrayList<>();

  /** These columns, followed by the others. */
  public static List<Field> before(List<Field> others) {
    List<Field> fields =
        new ArrayList<>(
            List.of(
                Columns.text("contig"),
                Columns.int32("start"),
                Columns.text("unit"),
                Columns.int32("repeats"),
                Columns.text("left_flank"),
                Columns.text("right_flank")));
    fields.addAll(others);
    return fields;
  }

  /** Fills the columns of one batch. */
  public static void write(ArtifactWriter writer, List<Locus> loci) {
    VarCharVector contig = writer.column("contig", VarCharVector.class);
    IntVector start = writer.column("start", IntVector.class);
    VarCharVector unit = writer.column("unit", VarCharVector.class);
    IntVector repeats = writer.column("repeats", IntVector.class);
    VarCharVector left = writer.column("left_flank", VarCharVector.class);
    VarCharVector right = writer.column("right_flank", VarCharVector.class);
    for (int row = 0; row < loci.size(); row++) {
      Locus locus = loci.get(row);
      contig.setSafe(row, locus.contig().getBytes(StandardCharsets.UTF_8));
      start.setSafe(row, locus.start());
      unit.setSafe(row, locus.unit().getBytes(StandardCharsets.UTF_8));
      repeats.setSafe(row, locus.repeats());
      left.setSafe(row, locus.leftFlank().getBytes(StandardCharsets.UTF_8));
      right.setSafe(row, locus.rightFlank().getBytes(StandardCharsets.UTF_8));
    }
  }

  /** Adds the current batch to {@link #loci}. */
  public void read(ArtifactReader reader) {
    VarCharVector contig = reader.column("contig", VarCharVector.class);
    IntVector start = reader.column("start", IntVector.class);
    VarCharVector unit = reader.column("unit", VarCharVector.class);
    IntVector repeats = reader.column("repeats", IntVector.class);
    VarCharVector left = reader.column("left_flank", VarCharVector.class);
    VarCharVector right = reader.column("right_flank", VarCharVector.class);
    for (int row = 0; row < reader.rows(); row++) {
      if (start.get(row) < 0 || repeats.get(row) < 1 || repeats.get(row) > MOST_REPEATS) {
        throw new IllegalArgumentException("a locus is out of range");
      }
      loci.add(
          new Locus(
              text(contig, row),
              start.get(row),
              text(unit, row),
              repeats.get(row),
              text(left, row),
              text(right, row)));
    }
  }

  public List<Locus> loci() {
    return loci;
  }

  private String text(VarCharVector column, int row) {
    int length = column.getValueLength(row);
    if (length < 1 || length > column.getDataBuffer().capacity()) {
      throw new IllegalArgumentException("a text is out of range");
    }
    String text = new String(column.get(row), StandardCharsets.UTF_8);
    return texts.computeIfAbsent(text, same -> same);
  }
}
