package org.slipstream.slide.annotation;

import java.awt.geom.Rectangle2D;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.slipstream.core.InputException;
import org.slipstream.slide.Origin;
import org.slipstream.slide.XmlElement;
import org.slipstream.slide.mask.Outline;
import org.slipstream.slide.mask.Ring;

/** Reads the XML of ASAP, Aperio ImageScope and HALO. Rulers, arrows and pins are passed over. */
final class XmlShapes {
  private static final int ELLIPSE_POINTS = 90;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?\\d{1,20}(\\.\\d{0,30})?([eE][-+]?\\d{1,3})?");

  /** ImageScope numbers its kinds of region; the other two name them. */
  private static final Set<String> AREAS =
      Set.of("", "0", "1", "2", "polygon", "spline", "rectangle", "ellipse");

  private static final Set<String> ELLIPSES = Set.of("2", "ellipse");

  private final Path file;
  private final List<Shape> shapes = new ArrayList<>();

  private final Origin origin;

  private XmlShapes(Path file, Origin origin) {
    this.origin = origin;
    this.file = file;
  }

  /** HALO, whose points are named V, counts from the scanned area; the others from the corner. */
  static List<Shape> read(Path file, byte[] xml, Origin scanned) {
    XmlElement root = XmlElement.parse(file, xml);
    XmlShapes reader =
        new XmlShapes(file, root.descendants("V").isEmpty() ? Origin.CORNER : scanned);
    switch (root.name()) {
      case "ASAP_Annotations" -> root.descendants("Annotation").forEach(reader::addAsap);
      case "Annotations" -> root.descendants("Annotation").forEach(reader::addLayer);
      default ->
          throw new InputException(
              file,
              "is XML, but not from ASAP, ImageScope or HALO: its root is <" + root.name() + ">");
    }
    return reader.shapes;
  }

  private void addAsap(XmlElement annotation) {
    List<XmlElement> points = new ArrayList<>(annotation.descendants("Coordinate"));
    points.sort(
        Comparator.comparingDouble(
            point -> point.attribute("Order").isEmpty() ? 0 : number(point, "Order")));
    String group = annotation.attribute("PartOfGroup");
    add(annotation, points, Shape.className(group.equals("None") ? "" : group));
  }

  /** ImageScope's users name a layer, a region's text or, failing both, the layer's attribute. */
  private void addLayer(XmlElement layer) {
    String attribute =
        layer.children().stream()
            .filter(child -> child.name().equals("Attributes"))
            .flatMap(list -> list.children().stream())
            .map(
                entry ->
                    entry.attribute("Name").equals("Description")
                        ? entry.attribute("Value")
                        : entry.attribute("Name"))
            .findFirst()
            .orElse("");
    String numbered = layer.attribute("Id").isEmpty() ? "" : "Layer " + layer.attribute("Id");
    for (XmlElement region : layer.descendants("Region")) {
      add(
          region,
          region.descendants("Vertex", "V"),
          Shape.className(layer.attribute("Name"), region.attribute("Text"), attribute, numbered));
    }
  }

  private void add(XmlElement region, List<XmlElement> points, String className) {
    String type = region.attribute("Type").toLowerCase(Locale.ROOT);
    if (!AREAS.contains(type) || points.size() < 2) {
      return;
    }
    Ring.Builder drawn = new Ring.Builder();
    points.forEach(
        point -> drawn.add(number(point, "X") + origin.x(), number(point, "Y") + origin.y()));
    Ring ring = drawn.build();
    if (ELLIPSES.contains(type)) {
      ring = ellipse(ring.bounds());
    } else if (points.size() == 2 && (type.equals("rectangle") || type.equals("1"))) {
      Rectangle2D box = ring.bounds();
      ring =
          new Ring(
              new double[] {box.getMinX(), box.getMaxX(), box.getMaxX(), box.getMinX()},
              new double[] {box.getMinY(), box.getMinY(), box.getMaxY(), box.getMaxY()});
    }
    boolean negative =
        Set.of("1", "true").contains(region.attribute("NegativeROA").toLowerCase(Locale.ROOT));
    shapes.add(
        new Shape(className, new Outline(ring, List.of()), negative, "line " + region.line()));
  }

  private static Ring ellipse(Rectangle2D box) {
    Ring.Builder ring = new Ring.Builder();
    for (int i = 0; i < ELLIPSE_POINTS; i++) {
      double angle = 2 * Math.PI * i / ELLIPSE_POINTS;
      ring.add(
          box.getCenterX() + box.getWidth() / 2 * Math.cos(angle),
          box.getCenterY() + box.getHeight() / 2 * Math.sin(angle));
    }
    return ring.build();
  }

  /** ASAP writes decimal commas where the system's language has them. */
  private double number(XmlElement point, String name) {
    String text = point.attribute(name).strip().replace(',', '.');
    double value = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    if (!Shape.isCoordinate(value)) {
      throw new InputException(
          file
              + ", line "
              + point.line()
              + ": "
              + name
              + "=\""
              + point.attribute(name)
              + "\" is not a pixel position");
    }
    return value;
  }
}
