package org.slipstream.core.features;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import java.lang.reflect.Array;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the attributes and numbers of HDF5 nodes, whichever types their writer chose. */
final class Hdf5Nodes {
  /** No attribute that we read is longer; one that claims to be could cost gigabytes. */
  private static final int MOST_ITEMS = 16;

  private Hdf5Nodes() {}

  /** An attribute's text; empty if there is none. */
  static String text(Node node, String name) {
    return first(node, name) instanceof String text ? text : "";
  }

  /** An attribute's positive number; 0 if there is none. */
  static double positive(Node node, String name) {
    double value = first(node, name) instanceof Number number ? number.doubleValue() : 0;
    return value > 0 && Double.isFinite(value) ? value : 0;
  }

  static float[] floats(Dataset dataset) {
    Object items = dataset.getDataFlat();
    if (items instanceof float[] floats) {
      return floats;
    }
    float[] values = new float[Array.getLength(items)];
    for (int i = 0; i < values.length; i++) {
      values[i] = ((Number) Array.get(items, i)).floatValue();
    }
    return values;
  }

  static double[] doubles(Dataset dataset) {
    Object items = dataset.getDataFlat();
    return IntStream.range(0, Array.getLength(items))
        .mapToDouble(i -> ((Number) Array.get(items, i)).doubleValue())
        .toArray();
  }

  private static @Nullable Object first(Node node, String name) {
    Attribute attribute = node.getAttribute(name);
    Object value =
        attribute == null
                || attribute.isEmpty()
                || attribute.getSize() > MOST_ITEMS
                || attribute.getJavaType().isArray()
            ? null
            : attribute.getData();
    return value != null && value.getClass().isArray() ? Array.get(value, 0) : value;
  }
}
