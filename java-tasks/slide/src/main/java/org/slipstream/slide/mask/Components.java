package org.slipstream.slide.mask;

import java.awt.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.slipstream.core.Internal;

/**
 * The connected parts of a mask's set or clear pixels, numbered in the order of their first pixel.
 */
public final class Components {
  private final BitMask mask;
  private final boolean value;
  private final int[] firstRunOfRow;
  private final int[] starts;
  private final int[] ends;
  private final int[] componentOfRun;
  private final List<Component> components = new ArrayList<>();

  /** One connected part. */
  public static final class Component {
    private final int number;
    private final int x;
    private final int y;
    private long area;
    private boolean touchesEdge;

    private Component(int number, int x, int y) {
      this.number = number;
      this.x = x;
      this.y = y;
    }

    public long area() {
      return area;
    }

    public boolean touchesEdge() {
      return touchesEdge;
    }

    int number() {
      return number;
    }

    /** The leftmost pixel of the top row. */
    int x() {
      return x;
    }

    int y() {
      return y;
    }
  }

  /** {@code diagonal} says whether pixels that share only a corner are connected. */
  public Components(BitMask mask, boolean value, boolean diagonal) {
    this.mask = mask;
    this.value = value;
    firstRunOfRow = new int[mask.height() + 1];
    IntStream.Builder runStarts = IntStream.builder();
    IntStream.Builder runEnds = IntStream.builder();
    for (int y = 0, count = 0; y < mask.height(); y++) {
      for (int x = mask.next(y, 0, value); x < mask.width(); count++) {
        int end = mask.next(y, x, !value);
        runStarts.add(x);
        runEnds.add(end);
        x = mask.next(y, end, value);
      }
      firstRunOfRow[y + 1] = count;
    }
    starts = runStarts.build().toArray();
    ends = runEnds.build().toArray();
    componentOfRun = new int[starts.length];
    number(joinTouchingRuns(diagonal ? 1 : 0));
  }

  /** Union-find in which a set's root is its earliest run. */
  private int[] joinTouchingRuns(int reach) {
    int[] parents = new int[starts.length];
    Arrays.setAll(parents, run -> run);
    for (int y = 1; y < mask.height(); y++) {
      int above = firstRunOfRow[y - 1];
      int below = firstRunOfRow[y];
      while (above < firstRunOfRow[y] && below < firstRunOfRow[y + 1]) {
        if (starts[above] < ends[below] + reach && starts[below] < ends[above] + reach) {
          int one = root(parents, above);
          int other = root(parents, below);
          parents[Math.max(one, other)] = Math.min(one, other);
        }
        if (ends[above] < ends[below]) {
          above++;
        } else {
          below++;
        }
      }
    }
    return parents;
  }

  private static int root(int[] parents, int run) {
    int at = run;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  private void number(int[] parents) {
    for (int y = 0; y < mask.height(); y++) {
      for (int run = firstRunOfRow[y]; run < firstRunOfRow[y + 1]; run++) {
        int root = root(parents, run);
        if (root == run) {
          componentOfRun[run] = components.size();
          components.add(new Component(components.size(), starts[run], y));
        }
        componentOfRun[run] = componentOfRun[root];
        Component component = components.get(componentOfRun[run]);
        component.area += ends[run] - starts[run];
        component.touchesEdge |=
            y == 0 || y == mask.height() - 1 || starts[run] == 0 || ends[run] == mask.width();
      }
    }
  }

  List<Component> all() {
    return components;
  }

  /** The component of a pixel that has this object's value. */
  Component at(int x, int y) {
    int found = Arrays.binarySearch(starts, firstRunOfRow[y], firstRunOfRow[y + 1], x);
    return components.get(componentOfRun[found >= 0 ? found : -found - 2]);
  }

  /** For each component, up to so many of its pixels, evenly spread along its rows. */
  @Internal
  public Map<Component, List<Point>> samples(int most) {
    Map<Component, List<Point>> samples = new LinkedHashMap<>();
    long[] seen = new long[components.size()];
    for (int y = 0; y < mask.height(); y++) {
      for (int run = firstRunOfRow[y]; run < firstRunOfRow[y + 1]; run++) {
        Component component = components.get(componentOfRun[run]);
        List<Point> points = samples.computeIfAbsent(component, unused -> new ArrayList<>());
        seen[component.number] += ends[run] - starts[run];
        if (points.size() < most
            && seen[component.number] * most > (points.size() + 0.5) * component.area) {
          points.add(new Point((starts[run] + ends[run]) / 2, y));
        }
      }
    }
    return samples;
  }

  /** The mask with the chosen components turned to the other value. */
  public BitMask without(Predicate<Component> chosen) {
    BitMask result = mask.copy();
    for (int y = 0; y < mask.height(); y++) {
      for (int run = firstRunOfRow[y]; run < firstRunOfRow[y + 1]; run++) {
        if (chosen.test(components.get(componentOfRun[run]))) {
          result.fill(y, starts[run], ends[run], !value);
        }
      }
    }
    return result;
  }
}
