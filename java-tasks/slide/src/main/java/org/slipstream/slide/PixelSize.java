package org.slipstream.slide;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;

/** Which µm per pixel a microscope can have produced. */
public final class PixelSize {
  private static final double FINEST = 0.05;

  /** Below the 42 µm and more that image editors' default of up to 600 dots per inch means. */
  private static final double COARSEST = 40;

  private static final String RANGE = "0.05 to 40";
  private static final String REMEDY =
      "; give mpp (the samplesheet column, or --mpp): about 0.25 for a 40x scan, 0.5 for 20x";

  private PixelSize() {}

  public static boolean isPlausible(double mpp) {
    return mpp >= FINEST && mpp <= COARSEST;
  }

  /** Six significant digits, without trailing zeros. */
  public static String format(double mpp) {
    return Double.isFinite(mpp)
        ? new BigDecimal(mpp, new MathContext(6)).stripTrailingZeros().toPlainString()
        : String.valueOf(mpp);
  }

  /** The µm per pixel that TIFF's resolution tags mean; units are 2 for inch and 3 for cm. */
  public static OptionalDouble ofTiffResolution(double pixelsPerUnit, long unit) {
    return pixelsPerUnit > 0 && Double.isFinite(pixelsPerUnit) && (unit == 2 || unit == 3)
        ? OptionalDouble.of((unit == 2 ? 25_400 : 10_000) / pixelsPerUnit)
        : OptionalDouble.empty();
  }

  /** A positive number from metadata, where some scanners write a decimal comma. */
  public static OptionalDouble parse(@Nullable String text) {
    try {
      double value = text == null ? 0 : Double.parseDouble(text.replace(',', '.'));
      return value > 0 && Double.isFinite(value)
          ? OptionalDouble.of(value)
          : OptionalDouble.empty();
    } catch (NumberFormatException notStated) {
      return OptionalDouble.empty();
    }
  }

  static double choose(Path slide, OptionalDouble stored, @Nullable Double given) {
    if (given != null) {
      if (!isPlausible(given)) {
        throw new InputException(
            slide,
            "the given mpp, "
                + format(given)
                + ", is implausible: it must be "
                + RANGE
                + " µm per pixel");
      }
      return given;
    }
    if (stored.isEmpty()) {
      throw new InputException(slide, "does not state its µm per pixel" + REMEDY);
    }
    if (!isPlausible(stored.getAsDouble())) {
      throw new InputException(
          slide,
          "states an implausible "
              + format(stored.getAsDouble())
              + " µm per pixel (expected "
              + RANGE
              + ")"
              + REMEDY);
    }
    return stored.getAsDouble();
  }
}
