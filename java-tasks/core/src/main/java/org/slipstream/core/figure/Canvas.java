package org.slipstream.core.figure;

import java.awt.AWTError;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.function.IntBinaryOperator;

/** A white picture to draw on. */
final class Canvas implements AutoCloseable {
  static final int LINE_HEIGHT = 28;
  private static final int FONT_SIZE = 18;
  private static final boolean HAS_FONTS = findFonts();

  private final BufferedImage image;
  private final Graphics2D pen;

  Canvas(int width, int height) {
    image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    pen = image.createGraphics();
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    fill(0, 0, width, height, 0xffffff);
  }

  /** Bare servers often have no fonts, which Java reports with several kinds of error. */
  private static boolean findFonts() {
    Graphics2D probe = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    try {
      probe.drawString("x", 0, 0);
      return true;
    } catch (RuntimeException | LinkageError | InternalError | AWTError missing) {
      return false;
    } finally {
      probe.dispose();
    }
  }

  void fill(int x, int y, int width, int height, int rgb) {
    pen.setColor(new Color(rgb));
    pen.fillRect(x, y, width, height);
  }

  /** Colours each pixel of a rectangle by its column and row in it. */
  void shade(int x, int y, int width, int height, IntBinaryOperator colour) {
    for (int row = 0; row < height; row++) {
      for (int column = 0; column < width; column++) {
        image.setRGB(x + column, y + row, colour.applyAsInt(column, row));
      }
    }
  }

  void picture(int x, int y, BufferedImage picture) {
    pen.drawImage(picture, x, y, null);
  }

  /** Writes a line whose top left corner is given. */
  void text(int x, int y, String text) {
    pen.setColor(Color.DARK_GRAY);
    if (HAS_FONTS) {
      pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, FONT_SIZE));
      pen.drawString(text, x, y + FONT_SIZE);
    } else {
      PixelFont.draw(pen, text, x, y + 4);
    }
  }

  BufferedImage toImage() {
    return image;
  }

  @Override
  public void close() {
    pen.dispose();
  }
}
