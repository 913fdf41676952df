package org.slipstream.simulate.slides;

import java.util.ArrayList;
import java.util.List;
import org.slipstream.simulate.chance.Chance;
import org.slipstream.simulate.slides.Section.Oval;

/** Paints glands, stromal cells and lymphocytes into a section. Sizes are in pixels of 0.5 µm. */
final class SlidePainter {
  static final int WIDTH = 2048;
  static final int HEIGHT = 1792;

  private static final int EPITHELIUM = 34;
  private static final int NUCLEUS_PITCH = 13;

  private final Chance chance;
  private final Section section;
  private final List<Oval> glands = new ArrayList<>();

  private SlidePainter(Chance chance) {
    this.chance = chance;
    section = new Section(WIDTH, HEIGHT, chance);
  }

  /** An inflamed slide differs from a quiet one only by its infiltrate. */
  static Section paint(long seed, String person, boolean inflamed) {
    SlidePainter painter = new SlidePainter(new Chance(seed, "slide " + person, 0));
    painter.scatterFibroblasts();
    painter.growGlands();
    painter.scatterLymphocytes();
    if (inflamed) {
      painter.infiltrate();
    }
    return painter.section;
  }

  private void scatterFibroblasts() {
    for (int left = chance.between(1800, 2600); left > 0; left--) {
      double x = chance.uniform(0, WIDTH);
      double y = chance.uniform(0, HEIGHT);
      section.paint(new Oval(x, y, chance.uniform(7, 12), 3, chance.normal(0, 0.5)), 150, 50);
    }
  }

  private void growGlands() {
    for (int tries = chance.between(180, 320); tries > 0; tries--) {
      double radius = chance.uniform(62, 125);
      Oval gland =
          new Oval(
              chance.uniform(0, WIDTH),
              chance.uniform(0, HEIGHT),
              radius,
              Math.max(EPITHELIUM + 12, radius * chance.uniform(0.55, 0.95)),
              chance.uniform(0, Math.PI));
      if (section.isTissue(gland.x(), gland.y())
          && glands.stream().noneMatch(other -> touch(gland, other))) {
        glands.add(gland);
        paintGland(gland);
      }
    }
  }

  private static boolean touch(Oval one, Oval other) {
    return StrictMath.hypot(one.x() - other.x(), one.y() - other.y())
        < 0.95 * (one.longRadius() + other.longRadius());
  }

  /** A ring of columnar cells, nuclei outermost, around a pale lumen. */
  private void paintGland(Oval gland) {
    section.paint(gland, 48, 95);
    section.paint(gland.shrunk(EPITHELIUM), 4, 12);
    double cos = StrictMath.cos(gland.angle());
    double sin = StrictMath.sin(gland.angle());
    Oval ring = gland.shrunk(12);
    int nuclei = (int) (Math.PI * (ring.longRadius() + ring.shortRadius()) / NUCLEUS_PITCH);
    for (int i = 0; i < nuclei; i++) {
      double turn = 2 * Math.PI * (i + chance.uniform(-0.2, 0.2)) / nuclei;
      double inward = chance.uniform(0, 6);
      double along = (ring.longRadius() - inward) * StrictMath.cos(turn);
      double across = (ring.shortRadius() - inward) * StrictMath.sin(turn);
      Oval nucleus =
          new Oval(
              gland.x() + along * cos - across * sin,
              gland.y() + along * sin + across * cos,
              chance.uniform(8, 11),
              chance.uniform(4, 5.5),
              gland.angle() + turn);
      section.paint(nucleus, chance.between(130, 185), 55);
    }
  }

  private void scatterLymphocytes() {
    for (int left = chance.between(300, 700); left > 0; left--) {
      paintLymphocyte(chance.uniform(0, WIDTH), chance.uniform(0, HEIGHT));
    }
  }

  /** Dense clouds of lymphocytes, which leave part of the tissue untouched. */
  private void infiltrate() {
    for (int clouds = chance.between(3, 4); clouds > 0; clouds--) {
      double x = WIDTH * chance.uniform(0.25, 0.75);
      double y = HEIGHT * chance.uniform(0.25, 0.75);
      double spread = chance.uniform(130, 190);
      for (int left = chance.between(800, 1200); left > 0; left--) {
        paintLymphocyte(chance.normal(x, spread), chance.normal(y, spread));
      }
    }
  }

  private void paintLymphocyte(double x, double y) {
    double radius = chance.uniform(5, 6.5);
    if (section.isTissue(x, y)) {
      section.paint(new Oval(x, y, radius, 0.92 * radius, 0), chance.between(215, 255), 45);
    }
  }
}
