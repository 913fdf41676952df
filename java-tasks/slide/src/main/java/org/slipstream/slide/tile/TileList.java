package org.slipstream.slide.tile;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.features.TileRecipe;
import org.slipstream.core.io.Folders;
import org.slipstream.core.io.Json;
import org.slipstream.core.io.StoredFormat;
import org.slipstream.core.table.CsvWriter;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;
import org.slipstream.slide.Level;

/** The top left corners of a slide's tiles in level-0 pixels, and the tiles' size. Immutable. */
public final class TileList {
  private static final StoredFormat FORMAT = new StoredFormat("tiles", 1);

  private final TileGeometry geometry;
  private final int[] xs;
  private final int[] ys;
  private final TileRecipe recipe;

  /** The content of {@code tiles.json}; files of 0.1.0 have no recipe. */
  record Stored(
      double mpp, double spacing, int size, int extent, @Nullable Map<String, String> recipe) {
    TileGeometry geometry() {
      return new TileGeometry(mpp, spacing, size, extent);
    }
  }

  public TileList(TileGeometry geometry, int[] xs, int[] ys) {
    this(geometry, xs, ys, TileRecipe.PLAIN);
  }

  private TileList(TileGeometry geometry, int[] xs, int[] ys, TileRecipe recipe) {
    if (xs.length != ys.length) {
      throw new IllegalArgumentException(xs.length + " x values but " + ys.length + " y values");
    }
    this.geometry = geometry;
    this.xs = xs.clone();
    this.ys = ys.clone();
    this.recipe = recipe;
  }

  /** Where a table's geometry is kept: {@code tiles.json} for {@code tiles.csv}. */
  public static Path geometryFile(Path table) {
    return table.resolveSibling(
        table.getFileName().toString().replaceFirst("(\\.[^.]*)?(\\.gz)?$", ".json"));
  }

  /** Reads a table that has its geometry file beside it. */
  public static TileList read(Path table) {
    return read(
        table,
        () -> {
          throw new InputException(
              table,
              "has no " + geometryFile(table).getFileName() + " beside it to tell the tiles' size");
        });
  }

  /**
   * Reads any table with columns x and y; {@code fallback} serves if no geometry file is beside it.
   */
  public static TileList read(Path table, Supplier<TileGeometry> fallback) {
    IntStream.Builder xs = IntStream.builder();
    IntStream.Builder ys = IntStream.builder();
    TableReader.requiring("x", "y")
        .forEach(
            table,
            row -> {
              xs.add(coordinate(row, "x"));
              ys.add(coordinate(row, "y"));
            });
    Optional<Stored> stored = stored(table);
    return new TileList(
        stored.map(Stored::geometry).orElseGet(fallback),
        xs.build().toArray(),
        ys.build().toArray(),
        stored.map(Stored::recipe).map(TileRecipe::new).orElse(TileRecipe.PLAIN));
  }

  /** The geometry beside the table or, if the table is a link, beside its target. */
  public static Optional<TileGeometry> storedGeometry(Path table) {
    return stored(table).map(Stored::geometry);
  }

  private static Optional<Stored> stored(Path table) {
    Path file = geometryFile(table);
    if (!Files.exists(file) && Files.isSymbolicLink(table)) {
      file = geometryFile(Folders.real(table));
    }
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    Stored found = Json.read(file, FORMAT, Stored.class);
    if (found.size() < 1
        || found.size() > TileGeometry.LARGEST_SIZE
        || found.extent() < 1
        || found.extent() > Level.LONGEST_SIDE
        || !(found.spacing() > 0 && found.mpp() > 0)) {
      throw new InputException(file, "is damaged: it lacks a valid mpp, spacing, size or extent");
    }
    return Optional.of(found);
  }

  private static int coordinate(Row row, String column) {
    long value = row.integer(column);
    if (value < 0 || value > Level.LONGEST_SIDE) {
      throw row.cellError(column, "is not a pixel position on a slide");
    }
    return (int) value;
  }

  /** Writes columns x and y, and the geometry file. */
  public void write(Path table) {
    write(table, List.of(), index -> List.of());
  }

  /** Writes further columns too, whose cells are asked for by tile index. */
  public void write(Path table, List<String> columns, IntFunction<List<?>> cells) {
    Json.write(
        geometryFile(table),
        FORMAT,
        new Stored(
            geometry.mpp(),
            geometry.spacing(),
            geometry.size(),
            geometry.extent(),
            recipe.equals(TileRecipe.PLAIN) ? null : recipe.settings()));
    CsvWriter.write(
        table,
        Stream.concat(Stream.of("x", "y"), columns.stream()).toList(),
        out -> {
          for (int i = 0; i < count(); i++) {
            List<Object> row = new ArrayList<>(List.of(xs[i], ys[i]));
            row.addAll(cells.apply(i));
            out.row(row);
          }
        });
  }

  public TileGeometry geometry() {
    return geometry;
  }

  public int count() {
    return xs.length;
  }

  public int x(int index) {
    return xs[index];
  }

  public int y(int index) {
    return ys[index];
  }

  /** The tiles with these indices, in that order. */
  public TileList select(int... indices) {
    return new TileList(
        geometry,
        Arrays.stream(indices).map(this::x).toArray(),
        Arrays.stream(indices).map(this::y).toArray(),
        recipe);
  }

  /** The tiles whose index passes the test. */
  public TileList filter(IntPredicate test) {
    return select(IntStream.range(0, count()).filter(test).toArray());
  }

  public TileList withGeometry(TileGeometry other) {
    return new TileList(other, xs, ys, recipe);
  }

  /** How these tiles were chosen and are to be coloured. */
  public TileRecipe recipe() {
    return recipe;
  }

  public TileList withRecipe(TileRecipe other) {
    return new TileList(geometry, xs, ys, other);
  }
}
