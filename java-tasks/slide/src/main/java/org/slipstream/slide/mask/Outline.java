package org.slipstream.slide.mask;

import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The border of one piece of a mask, and those of its holes. */
public record Outline(Ring outer, List<Ring> holes) {
  private static final int[] STEP_X = {1, 0, -1, 0};
  private static final int[] STEP_Y = {0, 1, 0, -1};
  private static final int EAST = 0;
  private static final int WEST = 2;

  /** Where a traced border runs, in mask pixels. */
  public enum Course {
    /** Through the numbers of the border pixels, as OpenCV's findContours does. */
    PIXELS,
    /** Through the middles of the pixels' outer edges, so that rings never touch. */
    EDGES
  }

  /** Every piece, in the order of first pixels. Pixels that share a corner are one piece. */
  public static List<Outline> trace(BitMask mask, Course course) {
    Components pieces = new Components(mask, true, true);
    List<Outline> outlines = new ArrayList<>();
    for (Components.Component piece : pieces.all()) {
      outlines.add(
          new Outline(follow(mask, piece.x(), piece.y(), EAST, course), new ArrayList<>()));
    }
    for (Components.Component gap : new Components(mask, false, false).all()) {
      if (!gap.touchesEdge()) {
        outlines
            .get(pieces.at(gap.x(), gap.y() - 1).number())
            .holes
            .add(follow(mask, gap.x(), gap.y() - 1, WEST, course));
      }
    }
    return outlines;
  }

  /** Walks from set pixel to set pixel with the clear side on the left. */
  private static Ring follow(
      BitMask mask, int startX, int startY, int startHeading, Course course) {
    Ring.Builder ring = new Ring.Builder();
    int x = startX;
    int y = startY;
    int heading = startHeading;
    boolean turned = true;
    do {
      int left = (heading + 3) % 4;
      int aheadX = x + STEP_X[heading];
      int aheadY = y + STEP_Y[heading];
      boolean turnsLeft = mask.get(aheadX + STEP_X[left], aheadY + STEP_Y[left]);
      boolean straight = !turnsLeft && mask.get(aheadX, aheadY);
      if (course == Course.PIXELS) {
        ring.add(x, y);
      } else if (turned || !straight) {
        ring.add(x + 0.5 + STEP_X[left] / 2.0, y + 0.5 + STEP_Y[left] / 2.0);
      }
      turned = !straight;
      if (turnsLeft) {
        x = aheadX + STEP_X[left];
        y = aheadY + STEP_Y[left];
        heading = left;
      } else if (straight) {
        x = aheadX;
        y = aheadY;
      } else {
        heading = (heading + 1) % 4;
      }
    } while (x != startX || y != startY || heading != startHeading);
    return ring.build();
  }

  /** The outer ring, then the holes. */
  public List<Ring> rings() {
    List<Ring> rings = new ArrayList<>(List.of(outer));
    rings.addAll(holes);
    return rings;
  }

  public Outline map(UnaryOperator<Ring> change) {
    return new Outline(change.apply(outer), holes.stream().map(change).toList());
  }

  public Outline scaled(double scaleX, double scaleY) {
    return map(ring -> ring.map(x -> x * scaleX, y -> y * scaleY));
  }

  /** Sets or clears the pixels whose centres lie inside, by the even-odd rule. */
  public void fill(BitMask mask, boolean value) {
    Rectangle area =
        outer.bounds().createIntersection(new Rectangle(mask.width(), mask.height())).getBounds();
    if (area.isEmpty()) {
      return;
    }
    BitMask crossings = new BitMask(area.width, area.height);
    rings().forEach(ring -> markCrossings(ring, area, crossings));
    for (int y = 0; y < area.height; y++) {
      for (int x = crossings.next(y, 0, true); x < area.width; ) {
        int end = crossings.next(y, x + 1, true);
        mask.fill(area.y + y, area.x + x, area.x + end, value);
        x = crossings.next(y, end + 1, true);
      }
    }
  }

  private static void markCrossings(Ring ring, Rectangle area, BitMask crossings) {
    double[] xs = ring.xs();
    double[] ys = ring.ys();
    for (int i = 0, last = xs.length - 1; i < xs.length; last = i++) {
      int top = (int) Math.max(area.y, Math.ceil(Math.min(ys[i], ys[last]) - 0.5));
      int bottom = (int) Math.min(area.y + area.height, Math.ceil(Math.max(ys[i], ys[last]) - 0.5));
      for (int y = top; y < bottom; y++) {
        double at = xs[last] + (y + 0.5 - ys[last]) * (xs[i] - xs[last]) / (ys[i] - ys[last]);
        int x = (int) Math.max(0, Math.min(area.width, Math.ceil(at - 0.5) - area.x));
        crossings.fill(y - area.y, x, x + 1, !crossings.get(x, y - area.y));
      }
    }
  }
}
