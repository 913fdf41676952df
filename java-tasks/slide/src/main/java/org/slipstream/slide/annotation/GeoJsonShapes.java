package org.slipstream.slide.annotation;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.slipstream.core.InputException;
import org.slipstream.core.io.Json;
import org.slipstream.slide.Origin;
import org.slipstream.slide.mask.Outline;
import org.slipstream.slide.mask.Ring;

/** Reads QuPath's GeoJSON: a feature collection, a list of features, one feature or a geometry. */
final class GeoJsonShapes {
  private final Path file;
  private final Origin origin;
  private final List<Shape> shapes = new ArrayList<>();
  private int features;

  private GeoJsonShapes(Path file, Origin origin) {
    this.file = file;
    this.origin = origin;
  }

  static List<Shape> read(Path file, byte[] json, Origin origin) {
    GeoJsonShapes reader = new GeoJsonShapes(file, origin);
    try {
      reader.visit(Json.mapper().readTree(json), Shape.UNCLASSIFIED);
    } catch (IOException problem) {
      throw new InputException(
          file
              + ": is not valid JSON: "
              + String.valueOf(problem.getMessage()).replaceAll("\\s+", " "),
          problem);
    }
    return reader.shapes;
  }

  /** Points and lines enclose nothing and are passed over. */
  private void visit(JsonNode node, String className) {
    if (node.isArray()) {
      node.forEach(child -> visit(child, className));
      return;
    }
    switch (node.path("type").asText()) {
      case "FeatureCollection" -> visit(node.path("features"), className);
      case "GeometryCollection" -> visit(node.path("geometries"), className);
      case "Feature" -> {
        features++;
        visit(node.path("geometry"), classOf(node.path("properties")));
      }
      case "MultiPolygon" -> node.path("coordinates").forEach(polygon -> add(polygon, className));
      case "Polygon" -> add(node.path("coordinates"), className);
      default -> {}
    }
  }

  private static String classOf(JsonNode properties) {
    JsonNode classification = properties.path("classification");
    List<String> derived = new ArrayList<>();
    classification.path("names").forEach(name -> derived.add(name.asText()));
    return Shape.className(
        classification.path("name").asText(""),
        String.join(": ", derived),
        classification.asText(""),
        properties.path("name").asText(""));
  }

  private void add(JsonNode polygon, String className) {
    List<Ring> rings = new ArrayList<>();
    polygon.forEach(points -> rings.add(ring(points)));
    if (!rings.isEmpty()) {
      shapes.add(
          new Shape(
              className,
              new Outline(rings.get(0), rings.subList(1, rings.size())),
              false,
              "feature " + Math.max(1, features)));
    }
  }

  private Ring ring(JsonNode points) {
    if (points.isEmpty()) {
      throw invalid();
    }
    Ring.Builder ring = new Ring.Builder();
    points.forEach(
        point ->
            ring.add(
                coordinate(point.path(0)) + origin.x(), coordinate(point.path(1)) + origin.y()));
    return ring.build();
  }

  private double coordinate(JsonNode value) {
    if (!value.isNumber() || !Shape.isCoordinate(value.doubleValue())) {
      throw invalid();
    }
    return value.doubleValue();
  }

  private InputException invalid() {
    return new InputException(
        file,
        "feature "
            + Math.max(1, features)
            + " has a polygon whose points are not pairs of pixel positions");
  }
}
