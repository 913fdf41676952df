package org.slipstream.slide.mask;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.slide.Origin;

/** Writes a mask's outlines as GeoJSON that QuPath imports as annotations of the class Tissue. */
public final class OutlineWriter {
  private OutlineWriter() {}

  /**
   * {@code outlines} are in level-0 pixels; the file counts from {@code origin}, as QuPath does.
   */
  public static void write(Path file, List<Outline> outlines, Origin origin) {
    AtomicFiles.writeText(
        file,
        out -> {
          out.write("{\"type\":\"FeatureCollection\",\"features\":[");
          String separator = "\n";
          for (Outline outline : outlines) {
            out.append(separator)
                .append("{\"type\":\"Feature\",\"properties\":{\"objectType\":\"annotation\",")
                .append("\"classification\":{\"name\":\"Tissue\",\"color\":[0,200,0]}},")
                .append("\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[")
                .append(
                    outline.rings().stream()
                        .map(ring -> points(ring, origin))
                        .collect(Collectors.joining(",")))
                .append("]}}");
            separator = ",\n";
          }
          out.write("\n]}\n");
        });
  }

  private static String points(Ring ring, Origin origin) {
    StringBuilder text = new StringBuilder("[");
    for (int i = 0; i <= ring.size(); i++) {
      text.append(i == 0 ? "[" : ",[")
          .append(tenths(ring.xs()[i % ring.size()] - origin.x()))
          .append(',')
          .append(tenths(ring.ys()[i % ring.size()] - origin.y()))
          .append(']');
    }
    return text.append(']').toString();
  }

  private static String tenths(double value) {
    long tenths = Math.round(Math.abs(value) * 10);
    return (value < 0 ? "-" : "") + tenths / 10 + "." + tenths % 10;
  }
}
