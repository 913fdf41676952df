package org.slipstream.learn.bags;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.core.features.TileFeatures;

/** One slide's tile features, checked to be there and finite. */
public final class Slide {
  public static final int MOST_FEATURES = 100_000;
  private static final float LARGEST_VALUE = 1e15f;

  private final String id;
  private final FeatureSpace space;
  private final TileRows rows;
  private final Moments moments;
  private final String scanner;
  private final Map<Object, int[]> neighbours;

  private Slide(Slide original, float[] offset) {
    id = original.id;
    space = original.space;
    scanner = original.scanner;
    neighbours = original.neighbours;
    rows = new ShiftedRows(original.rows, offset);
    moments = new Moments(original.moments.mean().clone(), original.moments.variance());
    ShiftedRows.subtract(moments.mean(), offset);
  }

  private Slide(String id, String source, FeatureSpace space, TileRows rows) {
    if (rows.count() == 0) {
      throw new NoFeatures(source + ": is an empty bag: it has no tiles");
    }
    this.id = id;
    this.space = space;
    this.rows = rows;
    this.scanner = rows instanceof ArrowRows stored ? stored.scanner() : "";
    this.neighbours = new ConcurrentHashMap<>();
    this.moments = Moments.of(rows, space.dimension());
    for (int j = 0; j < space.dimension(); j++) {
      if (!(Math.abs(moments.mean()[j]) + Math.sqrt(moments.variance()[j]) < LARGEST_VALUE)) {
        throw new InputException(
            source + ": feature " + (j + 1) + " has values that are NaN, infinite or beyond 1e15");
      }
    }
  }

  /** Opens an Arrow feature file, whose rows are then read whenever they are wanted. */
  public static Slide open(String id, Path file) {
    return open(id, file, file.toString());
  }

  /** Opens a converted copy; messages name its source. */
  public static Slide open(String id, Path file, String source) {
    FeatureSpace space = checked(source, TileFeatures.spaceOf(file));
    return new Slide(id, source, space, new ArrowRows(file, space.dimension()));
  }

  public static Slide of(String id, TileFeatures features) {
    return new Slide(id, id, checked(id, features.space()), new MemoryRows(features));
  }

  private static FeatureSpace checked(String source, FeatureSpace space) {
    if (space.dimension() < 1 || space.dimension() > MOST_FEATURES) {
      throw new InputException(
          source + ": has " + space.dimension() + " features, not 1 to " + MOST_FEATURES);
    }
    return space;
  }

  public String id() {
    return id;
  }

  public FeatureSpace space() {
    return space;
  }

  /** Empty if the file names none. */
  @Internal
  public String scanner() {
    return scanner;
  }

  /** The same slide with an offset taken from every tile. */
  @Internal
  public Slide less(float[] offset) {
    return new Slide(this, offset);
  }

  public TileRows rows() {
    return rows;
  }

  public int tiles() {
    return rows.count();
  }

  public Moments moments() {
    return moments;
  }

  /** Keeps a table of tiles' neighbours, which every epoch of every fold asks for again. */
  public int[] neighbours(Object kind, Supplier<int[]> search) {
    return neighbours.computeIfAbsent(kind, unused -> search.get());
  }
}
