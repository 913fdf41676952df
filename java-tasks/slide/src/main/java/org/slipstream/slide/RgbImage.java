package org.slipstream.slide;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;

/**
 * Eight-bit colour pixels.
 *
 * @param pixels red, green and blue of each pixel, row by row; shared, not copied
 */
public record RgbImage(int width, int height, byte[] pixels) {
  public static final int CHANNELS = 3;

  public RgbImage {
    if (width < 1 || height < 1 || pixels.length != (long) width * height * CHANNELS) {
      throw new IllegalArgumentException(
          pixels.length + " bytes are not " + width + " x " + height + " RGB pixels");
    }
  }

  public static RgbImage black(int width, int height) {
    return new RgbImage(width, height, new byte[Math.toIntExact((long) width * height * CHANNELS)]);
  }

  public static RgbImage white(int width, int height) {
    RgbImage image = black(width, height);
    // Copying is quick from the start; a loop over an overview would be over before it is compiled.
    image.pixels[0] = (byte) 0xff;
    for (int done = 1;
        done < image.pixels.length;
        done += Math.min(done, image.pixels.length - done)) {
      System.arraycopy(
          image.pixels, 0, image.pixels, done, Math.min(done, image.pixels.length - done));
    }
    return image;
  }

  /** Copies an image of any type, showing white through its transparent parts. */
  public static RgbImage of(BufferedImage source) {
    RgbImage image = black(source.getWidth(), source.getHeight());
    int[] row = new int[image.width];
    for (int y = 0; y < image.height; y++) {
      source.getRGB(0, y, image.width, 1, row, 0, image.width);
      int at = y * image.width * CHANNELS;
      for (int argb : row) {
        int alpha = argb >>> 24;
        for (int shift = 16; shift >= 0; shift -= 8) {
          image.pixels[at++] = (byte) (255 - ((255 - (argb >> shift & 0xff)) * alpha + 127) / 255);
        }
      }
    }
    return image;
  }

  /** The colour of a pixel as 0xRRGGBB. */
  public int rgb(int x, int y) {
    int at = (y * width + x) * CHANNELS;
    return (pixels[at] & 0xff) << 16 | (pixels[at + 1] & 0xff) << 8 | pixels[at + 2] & 0xff;
  }

  public void set(int x, int y, int rgb) {
    int at = (y * width + x) * CHANNELS;
    pixels[at] = (byte) (rgb >> 16);
    pixels[at + 1] = (byte) (rgb >> 8);
    pixels[at + 2] = (byte) rgb;
  }

  /** Paints a rectangle, leaving out what falls outside. */
  public void fill(int left, int top, int columns, int rows, int rgb) {
    for (int y = Math.max(0, top); y < Math.min(height, top + rows); y++) {
      for (int x = Math.max(0, left); x < Math.min(width, left + columns); x++) {
        set(x, y, rgb);
      }
    }
  }

  /** Copies another image to a position in this one, leaving out what falls outside. */
  public void paste(RgbImage source, int x, int y) {
    int left = Math.max(0, x);
    int length = (Math.min(width, x + source.width) - left) * CHANNELS;
    for (int row = Math.max(0, y); length > 0 && row < Math.min(height, y + source.height); row++) {
      int from = ((row - y) * source.width + left - x) * CHANNELS;
      System.arraycopy(source.pixels, from, pixels, (row * width + left) * CHANNELS, length);
    }
  }

  /** A view for ImageIO and Java 2D that shares these pixels. */
  public BufferedImage asBufferedImage() {
    WritableRaster raster =
        Raster.createInterleavedRaster(
            new DataBufferByte(pixels, pixels.length),
            width,
            height,
            width * CHANNELS,
            CHANNELS,
            new int[] {0, 1, 2},
            null);
    ColorModel model =
        new ComponentColorModel(
            ColorSpace.getInstance(ColorSpace.CS_sRGB),
            false,
            false,
            ColorModel.OPAQUE,
            DataBuffer.TYPE_BYTE);
    return new BufferedImage(model, raster, false, null);
  }
}
