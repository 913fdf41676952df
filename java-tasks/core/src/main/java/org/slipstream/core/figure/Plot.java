package org.slipstream.core.figure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.slipstream.core.Internal;
import org.slipstream.core.figure.Svg.Lettering;

/**
 * Series on two linear axes. A series with a name is in the key; values that are not finite are
 * left out, and break a line.
 */
@Internal
public final class Plot {
  private static final int ROW = 18;
  private static final int MARGIN = 12;
  private static final int KEY_INDENT = 15;
  private static final int GRID = 0xe6eaee;
  private static final double BAR_SHARE = 0.84;

  private record Bars(int colour, double[] positions, double[] values, double slot) {}

  private final String title;
  private final Axis across;
  private final Axis up;
  private final int width;
  private final int height;
  private final Svg marks;
  private final List<Bars> bars = new ArrayList<>();
  private final Map<String, Integer> key = new LinkedHashMap<>();

  public Plot(String title, Axis across, Axis up) {
    this(title, across, up, 480, up.names().isEmpty() ? 300 : 26 * up.names().size());
  }

  /** The size is that of the area between the axes. */
  public Plot(String title, Axis across, Axis up, int width, int height) {
    this.title = title;
    this.across = across;
    this.up = up;
    this.width = width;
    this.height = height;
    this.marks = new Svg(width, height);
  }

  public Plot line(String name, int colour, double[] xs, double[] ys) {
    StringBuilder path = new StringBuilder();
    for (int i = 0; i < xs.length; i++) {
      if (finite(xs[i], ys[i])) {
        path.append(i > 0 && finite(xs[i - 1], ys[i - 1]) ? 'L' : 'M').append(at(xs[i], ys[i]));
      }
    }
    marks.path(path, colour, 2, false);
    return named(name, colour);
  }

  /** A line that holds each height until the next point, with ticks at the marked points. */
  public Plot steps(String name, int colour, double[] xs, double[] ys, IntPredicate marked) {
    StringBuilder path = new StringBuilder();
    for (int i = 0; i < xs.length; i++) {
      if (finite(xs[i], ys[i])) {
        boolean joined = i > 0 && finite(xs[i - 1], ys[i - 1]);
        path.append(joined ? "L" + at(xs[i], ys[i - 1]) + "L" : "M").append(at(xs[i], ys[i]));
        path.append(marked.test(i) ? "m0 -4v8m0 -4" : "");
      }
    }
    marks.path(path, colour, 2, false);
    return named(name, colour);
  }

  public Plot points(String name, int colour, double[] xs, double[] ys) {
    for (int i = 0; i < xs.length; i++) {
      if (finite(xs[i], ys[i])) {
        marks.circle(x(xs[i]), y(ys[i]), 3, colour);
      }
    }
    return named(name, colour);
  }

  /**
   * An estimate with its interval. It lies along the row at {@code position} if the upright axis
   * has names, and otherwise stands at {@code position}.
   */
  public Plot interval(
      String name, int colour, double position, double value, double low, double high) {
    boolean lying = !up.names().isEmpty();
    if (finite(low, high)) {
      String from = lying ? at(low, position) : at(position, low);
      marks.path(
          "M" + from + "L" + (lying ? at(high, position) : at(position, high)), colour, 2, false);
    }
    if (finite(position, value)) {
      marks.circle(x(lying ? value : position), y(lying ? position : value), 4.5, colour);
    }
    return named(name, colour);
  }

  /** Bars at whole-number positions, lying if the upright axis has names. Series stand abreast. */
  public Plot bars(String name, int colour, double[] positions, double[] values) {
    bars.add(new Bars(colour, positions, values, 1));
    return named(name, colour);
  }

  /** Bins of equal width that span the level axis. */
  public Plot histogram(String name, int colour, double[] counts) {
    double bin = (across.high() - across.low()) / counts.length;
    double[] centres = new double[counts.length];
    Arrays.setAll(centres, i -> across.low() + (i + 0.5) * bin);
    bars.add(new Bars(colour, centres, counts, bin));
    return named(name, colour);
  }

  /** A dashed line to read against, such as a threshold or chance. */
  public Plot guide(double x1, double y1, double x2, double y2) {
    marks.path("M" + at(x1, y1) + "L" + at(x2, y2), Colours.GREY, 1, true);
    return this;
  }

  public void write(Path file) {
    draw().write(file);
  }

  public Svg draw() {
    double labels =
        Arrays.stream(up.ticks()).map(tick -> textWidth(up.label(tick))).max().orElse(0);
    int left = (int) (MARGIN + (up.title().isEmpty() ? 0 : ROW) + labels + 8);
    double longest =
        key.keySet().stream().mapToDouble(name -> KEY_INDENT + textWidth(name)).max().orElse(0);
    int whole =
        (int) Math.max(left + Math.max(width, longest), MARGIN + 1.1 * textWidth(title))
            + 2 * MARGIN;
    Svg heading = new Svg(whole, 0).text(MARGIN, ROW, title, Lettering.BOLD);
    int top = drawKey(heading, left, title.isEmpty() ? 0 : ROW, whole) + MARGIN;
    Svg svg = new Svg(whole, top + height + (across.title().isEmpty() ? 1 : 2) * ROW + MARGIN);
    svg.text(left + width / 2.0, top + height + 2 * ROW, across.title(), Lettering.CENTRE);
    svg.turnedText(ROW, top + height / 2.0, up.title());
    return svg.place(0, 0, heading).place(left, top, frameAndBars()).place(left, top, marks);
  }

  /** Returns the height at which the key ends. */
  private int drawKey(Svg svg, int left, int top, int right) {
    int y = top;
    double x = Double.POSITIVE_INFINITY;
    for (Map.Entry<String, Integer> entry : key.entrySet()) {
      double needed = KEY_INDENT + textWidth(entry.getKey());
      if (x + needed > right) {
        x = left;
        y += ROW;
      }
      svg.rectangle(x, y - 9, 10, 10, entry.getValue());
      svg.text(x + KEY_INDENT, y, entry.getKey(), Lettering.LEFT);
      x += needed + MARGIN;
    }
    return y;
  }

  private Svg frameAndBars() {
    Svg svg = new Svg(width, height);
    boolean lying = !up.names().isEmpty();
    for (double tick : across.ticks()) {
      svg.line(x(tick), lying ? 0 : height, x(tick), height + 4, lying ? GRID : Colours.GREY, 1);
      svg.text(x(tick), height + ROW - 1, across.label(tick), Lettering.CENTRE);
    }
    for (double tick : up.ticks()) {
      svg.line(-4, y(tick), lying ? 0 : width, y(tick), GRID, 1);
      svg.text(-8, y(tick) + 4, up.label(tick), Lettering.RIGHT);
    }
    for (int series = 0; series < bars.size(); series++) {
      drawBars(svg, series, lying);
    }
    return svg.path("M0 0v" + height + "h" + width, Colours.GREY, 1, false);
  }

  private void drawBars(Svg svg, int series, boolean lying) {
    Bars drawn = bars.get(series);
    Axis measure = lying ? across : up;
    double foot = Math.max(measure.low(), Math.min(measure.high(), 0));
    double thickness = BAR_SHARE * drawn.slot / bars.size();
    for (int i = 0; i < drawn.values.length; i++) {
      double value = drawn.values[i];
      double start = drawn.positions[i] + thickness * (series - bars.size() / 2.0);
      if (finite(start, value) && value != foot) {
        double x1 = x(lying ? foot : start);
        double x2 = x(lying ? value : start + thickness);
        double y1 = y(lying ? start : foot);
        double y2 = y(lying ? start + thickness : value);
        svg.rectangle(
            Math.min(x1, x2), Math.min(y1, y2), Math.abs(x2 - x1), Math.abs(y2 - y1), drawn.colour);
      }
    }
  }

  private Plot named(String name, int colour) {
    if (!name.isEmpty()) {
      key.put(name, colour);
    }
    return this;
  }

  private String at(double x, double y) {
    return Svg.pair(x(x), y(y));
  }

  private double x(double value) {
    return width * across.share(value);
  }

  private double y(double value) {
    return height * (up.names().isEmpty() ? 1 - up.share(value) : up.share(value));
  }

  private static boolean finite(double first, double second) {
    return Double.isFinite(first) && Double.isFinite(second);
  }

  private static double textWidth(String text) {
    return Svg.LETTER_WIDTH * text.length();
  }
}
