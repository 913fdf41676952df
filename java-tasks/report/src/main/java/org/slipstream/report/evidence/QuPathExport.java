package org.slipstream.report.evidence;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.slipstream.core.figure.ColourMap;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.io.Json;
import org.slipstream.core.results.TileScores;
import org.slipstream.slide.Origin;
import org.slipstream.slide.tile.TileList;

/** Writes tiles and heatmaps as GeoJSON in QuPath's dialect and coordinates. */
final class QuPathExport {
  private static final int BANDS = 5;
  private static final GeometryFactory SHAPES = new GeometryFactory();

  private final TileList tiles;
  private final Origin origin;

  /** QuPath counts pixels from {@code origin}, the corner of the scanned area. */
  QuPathExport(TileList tiles, Origin origin) {
    this.tiles = tiles;
    this.origin = origin;
  }

  /** Each tile as an object, with its scores as measurements if it has any. */
  void writeTiles(Path file, @Nullable TileScores scores) {
    writeFeatures(
        file,
        json -> {
          for (int tile = 0; tile < tiles.count(); tile++) {
            startFeature(json, SHAPES.toGeometry(square(tile)), "tile");
            if (scores != null) {
              writeColour(json, scores.probability()[tile]);
              json.writeObjectFieldStart("measurements");
              json.writeNumberField("MSI probability", scores.probability()[tile]);
              json.writeNumberField("Attention", scores.attention()[tile]);
              json.writeEndObject();
            }
            endFeature(json);
          }
        });
  }

  /** One annotation for each band of probability, covering that band's tiles. */
  void writeHeatmap(Path file, TileScores scores) {
    writeFeatures(
        file,
        json -> {
          for (int band = 0; band < BANDS; band++) {
            List<Geometry> strips = strips(scores, band);
            if (!strips.isEmpty()) {
              startFeature(json, OverlayNGRobust.union(strips), "annotation");
              json.writeBooleanField("isLocked", true);
              json.writeObjectFieldStart("classification");
              json.writeStringField(
                  "name",
                  "MSI probability " + 100 * band / BANDS + "-" + 100 * (band + 1) / BANDS + "%");
              writeColour(json, (band + 0.5) / BANDS);
              json.writeEndObject();
              endFeature(json);
            }
          }
        });
  }

  /** A band's tiles, with neighbours in a row already joined, which shortens the union. */
  private List<Geometry> strips(TileScores scores, int band) {
    List<Envelope> strips = new ArrayList<>();
    Envelope last = null;
    for (int tile = 0; tile < tiles.count(); tile++) {
      if (Math.min(BANDS - 1, (int) (scores.probability()[tile] * BANDS)) == band) {
        Envelope square = square(tile);
        if (last != null && last.getMinY() == square.getMinY() && last.intersects(square)) {
          last.expandToInclude(square);
        } else {
          strips.add(square);
          last = square;
        }
      }
    }
    return strips.stream().map(SHAPES::toGeometry).toList();
  }

  private Envelope square(int tile) {
    long left = (long) tiles.x(tile) - origin.x();
    long top = (long) tiles.y(tile) - origin.y();
    int extent = tiles.geometry().extent();
    return new Envelope(left, left + extent, top, top + extent);
  }

  private static void writeFeatures(Path file, AtomicFiles.Content<JsonGenerator> features) {
    AtomicFiles.writeText(
        file,
        out -> {
          try (JsonGenerator json = Json.mapper().getFactory().createGenerator(out)) {
            json.writeStartObject();
            json.writeStringField("type", "FeatureCollection");
            json.writeArrayFieldStart("features");
            features.writeTo(json);
            json.writeEndArray();
            json.writeEndObject();
          }
        });
  }

  /** Leaves the feature's properties open. */
  private static void startFeature(JsonGenerator json, Geometry shape, String objectType)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("type", "Feature");
    json.writeObjectFieldStart("geometry");
    json.writeStringField("type", shape.getGeometryType());
    json.writeFieldName("coordinates");
    writeCoordinates(json, shape);
    json.writeEndObject();
    json.writeObjectFieldStart("properties");
    json.writeStringField("objectType", objectType);
  }

  private static void endFeature(JsonGenerator json) throws IOException {
    json.writeEndObject();
    json.writeEndObject();
  }

  private static void writeCoordinates(JsonGenerator json, Geometry shape) throws IOException {
    json.writeStartArray();
    if (shape instanceof LineString ring) {
      for (Coordinate corner : ring.getCoordinates()) {
        json.writeArray(new long[] {Math.round(corner.x), Math.round(corner.y)}, 0, 2);
      }
    } else if (shape instanceof Polygon polygon) {
      writeCoordinates(json, polygon.getExteriorRing());
      for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
        writeCoordinates(json, polygon.getInteriorRingN(hole));
      }
    } else {
      for (int part = 0; part < shape.getNumGeometries(); part++) {
        writeCoordinates(json, shape.getGeometryN(part));
      }
    }
    json.writeEndArray();
  }

  private static void writeColour(JsonGenerator json, double probability) throws IOException {
    int rgb = ColourMap.MSS_TO_MSI.rgb(probability);
    json.writeFieldName("color");
    json.writeArray(new int[] {rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff}, 0, 3);
  }
}
