package org.slipstream.core.figure;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.slipstream.core.Internal;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.io.Markup;

/** A drawing on white. Positions are in pixels from the top left, and colours are 0xRRGGBB. */
@Internal
public final class Svg {
  /** A generous mean, since the reader's font is unknown. */
  static final double LETTER_WIDTH = 6.9;

  private static final Pattern NOT_XML = Pattern.compile("[\\p{Cntrl}\\p{Cs}\\uFFFE\\uFFFF]");

  /** How a text stands at its position. */
  @Internal
  public enum Lettering {
    LEFT(""),
    CENTRE(" text-anchor='middle'"),
    RIGHT(" text-anchor='end'"),
    BOLD(" font-weight='bold'");

    private final String attributes;

    Lettering(String attributes) {
      this.attributes = attributes;
    }
  }

  private final int width;
  private final int height;
  private final StringBuilder body = new StringBuilder();

  public Svg(int width, int height) {
    this.width = width;
    this.height = height;
  }

  /** The panels in rows, each in a cell the size of the largest. */
  public static Svg grid(List<Svg> panels, int columns) {
    int across = panels.stream().mapToInt(panel -> panel.width).max().orElse(1);
    int down = panels.stream().mapToInt(panel -> panel.height).max().orElse(1);
    int used = Math.max(1, Math.min(columns, panels.size()));
    Svg grid = new Svg(used * across, Math.max(1, (panels.size() + used - 1) / used) * down);
    for (int i = 0; i < panels.size(); i++) {
      grid.place(i % used * across, i / used * down, panels.get(i));
    }
    return grid;
  }

  public Svg place(double x, double y, Svg part) {
    return add("<g transform='translate(" + pair(x, y) + ")'>\n" + part.body + "</g>");
  }

  public Svg rectangle(double x, double y, double across, double down, int colour) {
    String size = "' width='" + number(across) + "' height='" + number(down);
    return add("<rect x='" + number(x) + "' y='" + number(y) + size + "' " + filled(colour) + "/>");
  }

  public Svg circle(double x, double y, double radius, int colour) {
    String centre = "<circle cx='" + number(x) + "' cy='" + number(y);
    return add(centre + "' r='" + number(radius) + "' " + filled(colour) + "/>");
  }

  public Svg line(double x1, double y1, double x2, double y2, int colour, double thickness) {
    return path("M" + pair(x1, y1) + "L" + pair(x2, y2), colour, thickness, false);
  }

  /** {@code y} is the height of the letters' feet. */
  public Svg text(double x, double y, String text, Lettering lettering) {
    return text("x='" + number(x) + "' y='" + number(y) + "'" + lettering.attributes, text);
  }

  /** The element, which may stand in a page or be a file. */
  public String markup() {
    String size = "width='" + width + "' height='" + height + "' viewBox='0 0 " + width + " ";
    return "<svg xmlns='http://www.w3.org/2000/svg' "
        + (size + height + "' font-family='sans-serif' font-size='12' " + filled(Colours.INK))
        + (">\n<rect width='100%' height='100%' fill='white'/>\n" + body + "</svg>\n");
  }

  public void write(Path file) {
    AtomicFiles.writeText(file, out -> out.write(markup()));
  }

  /** Centred, and read upwards. */
  Svg turnedText(double x, double y, String text) {
    return text("transform='translate(" + pair(x, y) + ") rotate(-90)' text-anchor='middle'", text);
  }

  Svg path(CharSequence steps, int colour, double thickness, boolean dashed) {
    String stroke = "stroke='" + Colours.css(colour) + "' stroke-width='" + number(thickness);
    String dashes = dashed ? "' stroke-dasharray='4 4" : "";
    return add("<path d='" + steps + "' fill='none' " + stroke + dashes + "'/>");
  }

  static String pair(double x, double y) {
    return number(x) + " " + number(y);
  }

  private Svg text(String attributes, String text) {
    String shown = Markup.escape(NOT_XML.matcher(text).replaceAll("?"));
    return text.isEmpty() ? this : add("<text " + attributes + ">" + shown + "</text>");
  }

  private Svg add(String element) {
    body.append(element).append('\n');
    return this;
  }

  private static String filled(int colour) {
    return "fill='" + Colours.css(colour) + "'";
  }

  private static String number(double value) {
    double tenths = Math.rint(10 * value) / 10;
    return tenths == (long) tenths ? Long.toString((long) tenths) : Double.toString(tenths);
  }
}
