package org.slipstream.learn.data;

import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Problems;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.core.features.TileFeatures;
import org.slipstream.core.io.Digests;
import org.slipstream.core.table.Header;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;
import org.slipstream.learn.bags.Slide;

/** Reads a table with one row an instance: its bag, what is known of the bag, and its features. */
public final class InstanceTable {
  private static final String X = "tile_x";
  private static final String Y = "tile_y";

  private static final class Rows {
    final List<float[]> features = new ArrayList<>();
    final LongStream.Builder x = LongStream.builder();
    final LongStream.Builder y = LongStream.builder();
    Annotation known = Annotation.NONE;
    String patient = "";
  }

  private final Path file;
  private final String bagColumn;
  private final Map<String, Rows> bags = new LinkedHashMap<>();
  private final Problems problems = new Problems();
  private int[] featureColumns = {};
  private @Nullable String patientColumn;

  private InstanceTable(Path file, String bagColumn) {
    this.file = file;
    this.bagColumn = bagColumn;
  }

  public static Roster read(Path file, String bagColumn) {
    return new InstanceTable(file, bagColumn).read();
  }

  private Roster read() {
    Header header =
        TableReader.requiring(bagColumn)
            .optional(AnnotationColumns.USUAL.names())
            .forEach(file, this::add);
    problems.throwIfAny();
    if (bags.isEmpty()) {
      throw new InputException(file, "has a header but no rows");
    }
    String names =
        Arrays.stream(featureColumns)
            .mapToObj(column -> Header.key(header.names().get(column)))
            .collect(Collectors.joining(","));
    FeatureSpace space =
        new FeatureSpace(
            "table",
            "columns " + Digests.sha256(names).substring(0, 12),
            0,
            0,
            featureColumns.length);
    List<Roster.Entry> entries = new ArrayList<>();
    bags.forEach(
        (bag, rows) -> {
          TileFeatures features = stack(space, rows);
          Roster.Source source = new Roster.Source(bag, () -> Slide.of(bag, features));
          entries.add(new Roster.Entry(bag, List.of(source), rows.known));
        });
    return new Roster(entries, List.of())
        .regrouped(entry -> Objects.requireNonNull(bags.get(entry.patient())).patient);
  }

  private void add(Row row) {
    if (featureColumns.length == 0) {
      Header header = row.header();
      patientColumn =
          SlideOwners.PATIENT_COLUMNS.stream().filter(header::has).findFirst().orElse(null);
      featureColumns = featureColumns(header);
    }
    problems.check(
        () -> {
          String bag = row.name(bagColumn);
          Rows rows = bags.computeIfAbsent(bag, unused -> new Rows());
          rows.known = rows.known.merge(AnnotationColumns.USUAL.read(row), bag, row::error);
          String patient = patientColumn == null ? bag : row.name(patientColumn);
          if (!rows.patient.isEmpty() && !rows.patient.equals(patient)) {
            throw row.error(bag + " is a bag of both " + rows.patient + " and " + patient);
          }
          rows.patient = patient;
          if (Arrays.stream(featureColumns).allMatch(column -> row.text(column).isEmpty())) {
            throw row.error(
                "has no features; remove the row, or " + bag + " if it is an empty bag");
          }
          float[] features = new float[featureColumns.length];
          for (int j = 0; j < features.length; j++) {
            features[j] = (float) row.number(featureColumns[j]);
          }
          rows.features.add(features);
          rows.x.add(row.header().has(X) ? Math.round(row.number(X)) : 0);
          rows.y.add(row.header().has(Y) ? Math.round(row.number(Y)) : 0);
        });
  }

  /** All columns but those with another meaning, and the nameless row numbers of pandas and R. */
  private int[] featureColumns(Header header) {
    Set<Integer> reserved =
        Stream.concat(
                Stream.of(bagColumn, X, Y, Objects.requireNonNullElse(patientColumn, bagColumn)),
                Arrays.stream(AnnotationColumns.USUAL.names()))
            .map(header::indexOf)
            .collect(Collectors.toSet());
    int[] columns =
        IntStream.range(0, header.names().size())
            .filter(column -> !reserved.contains(column))
            .filter(column -> !header.names().get(column).matches("|Unnamed: \\d+"))
            .toArray();
    if (columns.length == 0) {
      throw new InputException(file, header.row(), "the header names no feature columns");
    }
    return columns;
  }

  private static TileFeatures stack(FeatureSpace space, Rows rows) {
    FloatBuffer values =
        FloatBuffer.allocate(Math.multiplyExact(rows.features.size(), space.dimension()));
    rows.features.forEach(values::put);
    rows.features.clear();
    return new TileFeatures(
        space, 0, rows.x.build().toArray(), rows.y.build().toArray(), values.array());
  }
}
