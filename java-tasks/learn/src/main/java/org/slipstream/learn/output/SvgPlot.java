package org.slipstream.learn.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.io.Markup;

/** A plot of lines on linear axes, in colours that colour-blind readers can tell apart. */
public final class SvgPlot {
  private static final List<String> OKABE_ITO =
      List.of("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9");
  private static final int LEFT = 70;
  private static final int TOP = 40;
  private static final int WIDTH = 480;
  private static final int HEIGHT = 300;

  /** An axis's title and range. */
  public record Axis(String title, double low, double high) {
    double share(double value) {
      return high > low ? (value - low) / (high - low) : 0;
    }

    /** Round values, about five of them. */
    double[] ticks() {
      if (!(high > low)) {
        return new double[] {low};
      }
      double rough = (high - low) / 6;
      double unit = Math.pow(10, Math.floor(Math.log10(rough)));
      double step =
          unit * DoubleStream.of(1, 2, 5, 10).filter(n -> n * unit >= rough).min().orElse(10);
      return LongStream.rangeClosed(
              (long) Math.ceil(low / step), (long) Math.floor(high / step + 1e-9))
          .mapToDouble(tick -> tick * step)
          .toArray();
    }
  }

  private final StringBuilder body = new StringBuilder();
  private final Axis across;
  private final Axis up;
  private int series;

  public SvgPlot(String title, Axis across, Axis up) {
    this.across = across;
    this.up = up;
    append("<path d='M%d %dv%dh%d' fill='none' stroke='#444'/>", LEFT, TOP, HEIGHT, WIDTH);
    text(LEFT, TOP - 16, "font-weight='bold'", title);
    text(LEFT + WIDTH / 2.0, TOP + HEIGHT + 42, "text-anchor='middle'", across.title);
    text(-TOP - HEIGHT / 2.0, 22, "text-anchor='middle' transform='rotate(-90)'", up.title);
    for (double tick : across.ticks()) {
      append("<path d='M%.1f %dv5' stroke='#444'/>", x(tick), TOP + HEIGHT);
      text(x(tick), TOP + HEIGHT + 20, "text-anchor='middle'", plain(tick));
    }
    for (double tick : up.ticks()) {
      append("<path d='M%d %.1fh-5' stroke='#444'/>", LEFT, y(tick));
      text(LEFT - 9, y(tick) + 4, "text-anchor='end'", plain(tick));
    }
  }

  /** A line that holds each height until the next point, with ticks at the marked points. */
  public void steps(String name, double[] xs, double[] ys, IntPredicate marked) {
    String colour = OKABE_ITO.get(series % OKABE_ITO.size());
    append(
        "<path fill='none' stroke-width='2' stroke='%s' d='M%.1f %.1f", colour, x(xs[0]), y(ys[0]));
    for (int i = 1; i < xs.length; i++) {
      append("H%.1fV%.1f%s", x(xs[i]), y(ys[i]), marked.test(i) ? "m0 -4v8m0 -4" : "");
    }
    body.append("'/>\n");
    text(LEFT + WIDTH + 12, TOP + 14 + 20 * series++, "fill='" + colour + "'", name);
  }

  public void write(Path file) {
    String page =
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 740 400' font-family='sans-serif'"
            + " font-size='13'>\n<rect width='100%' height='100%' fill='white'/>\n";
    AtomicFiles.writeText(file, out -> out.append(page).append(body).append("</svg>\n"));
  }

  private double x(double value) {
    return LEFT + WIDTH * across.share(value);
  }

  private double y(double value) {
    return TOP + HEIGHT * (1 - up.share(value));
  }

  private void text(double x, double y, String attributes, String text) {
    append("<text x='%.1f' y='%.1f' %s>%s</text>\n", x, y, attributes, Markup.escape(text));
  }

  private void append(String format, Object... values) {
    body.append(String.format(Locale.ROOT, format, values));
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros().toPlainString();
  }
}
