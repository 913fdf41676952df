package org.slipstream.slide.stain;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** CIE Lab under D65 in OpenCV's eight-bit form: L scaled to 255, a and b shifted by 128. */
final class Lab {
  private static final int LINEAR_ONE = 255 * 8;
  private static final int MATRIX_BITS = 12;
  private static final int ROOT_BITS = 15;
  private static final int INVERSE_BITS = 14;
  private static final int ONE = 1 << INVERSE_BITS;
  private static final int GAMMA_STEPS = 4096;
  private static final double[] WHITE = {0.950456, 1, 1.088754};
  private static final double[] RGB_TO_XYZ = {
    0.412453, 0.357580, 0.180423, 0.212671, 0.715160, 0.072169, 0.019334, 0.119193, 0.950227
  };
  private static final double[] XYZ_TO_RGB = {
    3.240479, -1.53715, -0.498535, -0.969256, 1.875991, 0.041556, 0.055648, -0.204043, 1.057311
  };

  private static final int[] LINEAR = table(256, i -> LINEAR_ONE * linear(i / 255.0));
  private static final int[] ROOT =
      table(LINEAR_ONE * 3 / 2, i -> (1 << ROOT_BITS) * root((double) i / LINEAR_ONE));
  private static final int[] FORWARD =
      table(9, i -> (1 << MATRIX_BITS) * RGB_TO_XYZ[i] / WHITE[i / 3]);
  private static final int[] GAMMA =
      table(GAMMA_STEPS + 1, i -> 255 * gamma((double) i / GAMMA_STEPS));

  private static final int[] INVERSE = table(9, i -> GAMMA_STEPS * XYZ_TO_RGB[i] * WHITE[i % 3]);
  private static final int[] LIGHTNESS_ROOT = table(256, i -> ONE * lightnessRoot(i));
  private static final int[] LUMINANCE = table(256, i -> ONE * luminance(i));
  private static final int[] A_SHIFT =
      table(256, i -> Math.floor(i * ONE / 500.0 + 1 / 64.0) - 128 * ONE / 500);
  private static final int[] B_SHIFT = table(256, i -> (i * 41943 + 16 >> 9) - 128 * ONE / 200 + 1);

  private Lab() {}

  private static int[] table(int length, IntToDoubleFunction value) {
    return IntStream.range(0, length).map(i -> (int) Math.rint(value.applyAsDouble(i))).toArray();
  }

  private static double linear(double value) {
    return value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4);
  }

  private static double gamma(double value) {
    return value <= 0.0031308 ? value * 12.92 : 1.055 * Math.pow(value, 1 / 2.4) - 0.055;
  }

  private static double root(double value) {
    return value < 216.0 / 24389 ? value * 841 / 108 + 16.0 / 116 : Math.cbrt(value);
  }

  private static int cube(int value) {
    return value > ONE * 6 / 29
        ? value * value / ONE * value / ONE
        : value * 108 / 841 - ONE * 16 / 116 * 108 / 841;
  }

  private static double lightnessRoot(int lightness) {
    return (lightness * 100.0 / 255 + 16) / 116;
  }

  private static double luminance(int lightness) {
    double root = lightnessRoot(lightness);
    return root > 6.0 / 29 ? root * root * root : (root - 16.0 / 116) * 108 / 841;
  }

  /** In fixed point with OpenCV's precision, because normalising magnifies any rounding. */
  static byte[] fromRgb(byte[] rgb) {
    byte[] lab = new byte[rgb.length];
    int half = 1 << ROOT_BITS - 1;
    int lightScale = (116 * 255 + 50) / 100;
    int lightShift = (16 * 255 * (1 << ROOT_BITS) + 50) / 100;
    for (int i = 0; i < rgb.length; i += 3) {
      int red = LINEAR[rgb[i] & 0xff];
      int green = LINEAR[rgb[i + 1] & 0xff];
      int blue = LINEAR[rgb[i + 2] & 0xff];
      int x = rootOfAxis(0, red, green, blue);
      int y = rootOfAxis(3, red, green, blue);
      int z = rootOfAxis(6, red, green, blue);
      lab[i] = (byte) (lightScale * y - lightShift + half >> ROOT_BITS);
      lab[i + 1] = (byte) ((500 * (x - y) + half >> ROOT_BITS) + 128);
      lab[i + 2] = (byte) ((200 * (y - z) + half >> ROOT_BITS) + 128);
    }
    return lab;
  }

  private static int rootOfAxis(int row, int red, int green, int blue) {
    return ROOT[
        red * FORWARD[row]
                + green * FORWARD[row + 1]
                + blue * FORWARD[row + 2]
                + (1 << MATRIX_BITS - 1)
            >> MATRIX_BITS];
  }

  /** Converts in place. */
  static void toRgb(byte[] pixels) {
    for (int i = 0; i < pixels.length; i += 3) {
      int root = LIGHTNESS_ROOT[pixels[i] & 0xff];
      int x = cube(root + A_SHIFT[pixels[i + 1] & 0xff]);
      int y = LUMINANCE[pixels[i] & 0xff];
      int z = cube(root - B_SHIFT[pixels[i + 2] & 0xff]);
      for (int channel = 0; channel < 3; channel++) {
        int value =
            INVERSE[3 * channel] * x
                    + INVERSE[3 * channel + 1] * y
                    + INVERSE[3 * channel + 2] * z
                    + ONE / 2
                >> INVERSE_BITS;
        pixels[i + channel] = (byte) GAMMA[Math.max(0, Math.min(GAMMA_STEPS, value))];
      }
    }
  }
}
