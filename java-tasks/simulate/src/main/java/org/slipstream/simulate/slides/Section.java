package org.slipstream.simulate.slides;

import org.slipstream.simulate.chance.Chance;

/** A piece of tissue on glass, as the amount of each dye (0 to 255) at every pixel. */
final class Section {
  private static final int FIBRE_ROWS = 512;
  private static final int WARP = 260;
  private static final int PALEST_TISSUE = 20;

  private final int width;
  private final int height;
  private final byte[] haematoxylin;
  private final byte[] eosin;

  /** An oval, whose long axis lies at {@code angle} radians. */
  record Oval(double x, double y, double longRadius, double shortRadius, double angle) {
    Oval shrunk(double pixels) {
      return new Oval(x, y, longRadius - pixels, shortRadius - pixels, angle);
    }
  }

  /** Starts as a ragged oval of stroma. */
  Section(int width, int height, Chance chance) {
    this.width = width;
    this.height = height;
    haematoxylin = new byte[width * height];
    eosin = new byte[width * height];
    layStroma(chance);
  }

  private void layStroma(Chance chance) {
    SmoothField outline = new SmoothField(width, height, 300, 300, chance);
    SmoothField warp = new SmoothField(width, height, 220, 220, chance);
    SmoothField collagen = new SmoothField(width, FIBRE_ROWS, 36, 4, chance);
    float[][] fibres = new float[FIBRE_ROWS][width];
    for (int y = 0; y < FIBRE_ROWS; y++) {
      collagen.row(y, fibres[y]);
    }
    float[] bulge = new float[width];
    float[] bend = new float[width];
    for (int y = 0; y < height; y++) {
      outline.row(y, bulge);
      warp.row(y, bend);
      layStromaRow(y, bulge, bend, fibres);
    }
  }

  private void layStromaRow(int y, float[] bulge, float[] bend, float[][] fibres) {
    float down = 2f * y / height - 1;
    float step = 2f / width;
    for (int x = 0; x < width; x++) {
      float across = x * step - 1;
      if (across * across + down * down < 0.62f + 0.3f * bulge[x]) {
        float fibre = fibres[(y + (int) (WARP * bend[x])) % FIBRE_ROWS][x];
        haematoxylin[y * width + x] = (byte) (10 + 12 * bend[x]);
        eosin[y * width + x] = (byte) (35 + 95 * fibre);
      }
    }
  }

  /** Glass and lumens are not. */
  boolean isTissue(double x, double y) {
    boolean inside = x >= 0 && x < width && y >= 0 && y < height;
    return inside && (eosin[(int) y * width + (int) x] & 0xff) >= PALEST_TISSUE;
  }

  /** Paints over tissue, never over glass, with a soft edge and a grainy inside. */
  void paint(Oval oval, int haematoxylinAmount, int eosinAmount) {
    float cos = (float) StrictMath.cos(oval.angle());
    float sin = (float) StrictMath.sin(oval.angle());
    float perLong = (float) (1 / oval.longRadius());
    float perShort = (float) (1 / oval.shortRadius());
    float sharpness = (float) oval.shortRadius() / 3;
    int reach = (int) oval.longRadius() + 1;
    int lastX = Math.min(width - 1, (int) oval.x() + reach);
    int lastY = Math.min(height - 1, (int) oval.y() + reach);
    for (int y = Math.max(0, (int) oval.y() - reach); y <= lastY; y++) {
      for (int x = Math.max(0, (int) oval.x() - reach); x <= lastX; x++) {
        float right = (float) (x - oval.x());
        float down = (float) (y - oval.y());
        float along = (right * cos + down * sin) * perLong;
        float across = (down * cos - right * sin) * perShort;
        float cover = (1 - along * along - across * across) * sharpness;
        int at = y * width + x;
        if (cover > 0 && eosin[at] != 0) {
          float opacity = cover < 1 ? cover : 1;
          float grain = 1 - grain(x / 2, y / 2) / 1024f;
          haematoxylin[at] = blend(haematoxylin[at], haematoxylinAmount * grain, opacity);
          eosin[at] = blend(eosin[at], 1 + eosinAmount * grain, opacity);
        }
      }
    }
  }

  /** A hash from 0 to 255. */
  private static int grain(int x, int y) {
    int mixed = x * 0x2c1b3c6d + y * 0x297a2d39;
    return (mixed ^ mixed >>> 15) * 0x85ebca6b >>> 24;
  }

  private static byte blend(byte under, float over, float opacity) {
    int old = under & 0xff;
    return (byte) (old + opacity * (over - old) + 0.5f);
  }

  /** A rectangle, row by row, as red, green and blue bytes. */
  byte[] stained(Stain stain, int left, int top, int columns, int rows) {
    byte[] pixels = new byte[3 * columns * rows];
    int next = 0;
    for (int y = top; y < top + rows; y++) {
      for (int at = y * width + left; at < y * width + left + columns; at++) {
        int colour = stain.colour(haematoxylin[at] & 0xff, eosin[at] & 0xff);
        pixels[next++] = (byte) (colour >> 16);
        pixels[next++] = (byte) (colour >> 8);
        pixels[next++] = (byte) colour;
      }
    }
    return pixels;
  }
}
