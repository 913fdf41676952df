package org.slipstream.slide.hs2p;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.slipstream.core.numpy.Npy;
import org.slipstream.core.numpy.NpyArray;
import org.slipstream.slide.mask.Sketch;

/**
 * One of hs2p's coordinate files.
 *
 * @param level the level that tiles are read from, with sides of {@code resizedSize} pixels
 */
record Coordinates(
    List<Corner> corners,
    int size,
    double spacing,
    int level,
    double resizeFactor,
    int resizedSize,
    int level0Size) {

  /** A tile's top left corner at level 0, and the number of its outline. */
  record Corner(int x, int y, int contour) {
    /** hs2p sorts rows by the names that their image files would have. */
    String sortKey() {
      return x + "_" + y + ".jpg";
    }
  }

  Coordinates with(List<Corner> others) {
    return new Coordinates(others, size, spacing, level, resizeFactor, resizedSize, level0Size);
  }

  void write(Path file) {
    Map<String, NpyArray> columns = new LinkedHashMap<>();
    columns.put("x", longs(Corner::x));
    columns.put("y", longs(Corner::y));
    columns.put("contour_index", longs(Corner::contour));
    columns.put("target_tile_size", longs(corner -> size));
    columns.put("target_spacing", repeated(spacing));
    columns.put("tile_level", longs(corner -> level));
    columns.put("resize_factor", repeated(resizeFactor));
    columns.put("tile_size_resized", longs(corner -> resizedSize));
    columns.put("tile_size_lv0", longs(corner -> level0Size));
    Npy.write(file, NpyArray.ofColumns(columns));
  }

  private NpyArray longs(ToLongFunction<Corner> value) {
    return NpyArray.ofLongs(corners.stream().mapToLong(value).toArray());
  }

  private NpyArray repeated(double value) {
    return NpyArray.ofDoubles(corners.stream().mapToDouble(corner -> value).toArray());
  }

  Sketch drawOn(Sketch sketch) {
    corners.forEach(corner -> sketch.square(corner.x, corner.y, level0Size));
    return sketch;
  }

  /** Draws the tiles of a finished file. */
  static Sketch drawFile(Path file, Sketch sketch) {
    NpyArray table = Npy.read(file);
    long[] xs = table.column("x").toLongs();
    long[] ys = table.column("y").toLongs();
    long[] sides = table.column("tile_size_lv0").toLongs();
    IntStream.range(0, xs.length)
        .forEach(i -> sketch.square((int) xs[i], (int) ys[i], (int) sides[i]));
    return sketch;
  }
}
