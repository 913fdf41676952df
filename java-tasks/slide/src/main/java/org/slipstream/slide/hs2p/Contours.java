package org.slipstream.slide.hs2p;

import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.mask.Outline;
import org.slipstream.slide.mask.Ring;

/** The outlines that hs2p finds with OpenCV, and the way it fills them. */
final class Contours {
  private Contours() {}

  /** The outlines and holes that are large enough, in OpenCV's order: last found first. */
  static List<Outline> find(BitMask mask, Parameters.Areas areas, long unit) {
    List<Outline> kept = new ArrayList<>();
    for (Outline outline : Outline.trace(mask, Outline.Course.PIXELS)) {
      double area = outline.outer().area() - outline.holes().stream().mapToDouble(Ring::area).sum();
      if (area > areas.leastOutline() * unit) {
        List<Ring> holes = new ArrayList<>(outline.holes());
        Collections.reverse(holes);
        kept.add(
            new Outline(
                outline.outer(),
                holes.stream()
                    .filter(hole -> hole.area() > areas.leastHole() * unit)
                    .sorted(Comparator.comparingDouble(Ring::area).reversed())
                    .limit(areas.mostHoles())
                    .toList()));
      }
    }
    Collections.reverse(kept);
    return kept;
  }

  static Ring scaledAndTruncated(Ring ring, double scaleX, double scaleY) {
    return ring.map(x -> (int) (x * scaleX), y -> (int) (y * scaleY));
  }

  /**
   * Fills a ring of whole numbers, border included, in a canvas whose corner is at {@code area}.
   */
  static void draw(Ring ring, BitMask canvas, Rectangle area, boolean value) {
    Rectangle box = ring.bounds().getBounds();
    if (!new Rectangle(box.x, box.y, box.width + 1, box.height + 1).intersects(area)) {
      return;
    }
    Ring local = ring.map(x -> x - area.x, y -> y - area.y);
    new Outline(local.map(x -> x + 0.5, y -> y + 0.5), List.of()).fill(canvas, value);
    for (int i = 0, last = local.size() - 1; i < local.size(); last = i++) {
      int from = local.xs()[last] <= local.xs()[i] ? last : i;
      int to = last + i - from;
      line(
          (int) local.xs()[from],
          (int) local.ys()[from],
          (int) local.xs()[to],
          (int) local.ys()[to],
          canvas,
          value);
    }
  }

  /** Bresenham's line from left to right, ties staying nearer the start. */
  private static void line(int fromX, int fromY, int toX, int toY, BitMask canvas, boolean value) {
    int across = toX - fromX;
    int down = Math.abs(toY - fromY);
    int steps = Math.max(1, Math.max(across, down));
    for (int step = 0; step <= steps; step++) {
      int x = fromX + (2 * across * step + steps - 1) / (2 * steps);
      int y = fromY + Integer.signum(toY - fromY) * ((2 * down * step + steps - 1) / (2 * steps));
      canvas.fill(y, x, x + 1, value);
    }
  }
}
