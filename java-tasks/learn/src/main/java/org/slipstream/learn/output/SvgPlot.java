package org.slipstream.learn.output;

import java.nio.file.Path;
import java.util.function.IntPredicate;
import org.slipstream.core.figure.Colours;
import org.slipstream.core.figure.Plot;

/**
 * A plot of lines on linear axes.
 *
 * @deprecated Use {@link Plot}.
 */
@Deprecated
public final class SvgPlot {
  /** An axis's title and range. */
  public record Axis(String title, double low, double high) {
    private org.slipstream.core.figure.Axis shared() {
      return new org.slipstream.core.figure.Axis(title, low, high);
    }
  }

  private final Plot plot;
  private int series;

  public SvgPlot(String title, Axis across, Axis up) {
    plot = new Plot(title, across.shared(), up.shared());
  }

  public void steps(String name, double[] xs, double[] ys, IntPredicate marked) {
    plot.steps(name, Colours.category(series++), xs, ys, marked);
  }

  public void write(Path file) {
    plot.write(file);
  }
}
