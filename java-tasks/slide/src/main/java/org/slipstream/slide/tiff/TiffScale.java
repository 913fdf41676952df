package org.slipstream.slide.tiff;

import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slipstream.slide.PixelSize;
import org.slipstream.slide.SlideDetails;

/** The places in which a TIFF may state its µm per pixel. */
final class TiffScale {
  private static final Pattern IMAGEJ_UNIT = Pattern.compile("(?s)ImageJ=.*?\\nunit=(\\S+).*");
  private static final Map<String, Double> MICRONS_PER_UNIT =
      Map.of(
          "um",
          1.0,
          "micron",
          1.0,
          "micrometer",
          1.0,
          "nm",
          1e-3,
          "mm",
          1e3,
          "cm",
          1e4,
          "m",
          1e6,
          "inch",
          25_400.0);

  private TiffScale() {}

  /**
   * Empty for a unit that is not a length. ImageJ escapes the letter µ, or writes it in Latin-1.
   */
  static OptionalDouble inMicrons(OptionalDouble size, String unit) {
    Double factor =
        MICRONS_PER_UNIT.get(
            unit.toLowerCase(Locale.ROOT)
                .replaceAll("[µμ�]|\\\\u00b5", "u")
                .replaceFirst("s$", ""));
    return size.isPresent() && factor != null
        ? OptionalDouble.of(size.getAsDouble() * factor)
        : OptionalDouble.empty();
  }

  /** By the resolution tags, in their own unit or ImageJ's. */
  static OptionalDouble across(TiffDirectory directory) {
    return along(directory, Tag.X_RESOLUTION);
  }

  static double pixelAspect(TiffDirectory directory) {
    return SlideDetails.aspect(across(directory), along(directory, Tag.Y_RESOLUTION));
  }

  private static OptionalDouble along(TiffDirectory directory, int tag) {
    double resolution = directory.rational(tag);
    Matcher unit = IMAGEJ_UNIT.matcher(directory.text(Tag.DESCRIPTION));
    return unit.matches() && resolution > 0
        ? inMicrons(OptionalDouble.of(1 / resolution), unit.group(1))
        : PixelSize.ofTiffResolution(resolution, directory.number(Tag.RESOLUTION_UNIT, 2));
  }

  /** Aperio's own field; else the resolution tags, unless they hold a printer's value. */
  static OptionalDouble aperio(TiffDirectory first) {
    OptionalDouble stated = PixelSize.parse(aperioField(first, "MPP"));
    return stated.isPresent()
        ? stated
        : across(first).stream().filter(PixelSize::isPlausible).findFirst();
  }

  /** Empty if absent. */
  static String aperioField(TiffDirectory first, String name) {
    Matcher stated =
        Pattern.compile("\\|\\s*" + name + "\\s*=\\s*([^|;]+)")
            .matcher(first.text(Tag.DESCRIPTION));
    return stated.find() ? stated.group(1) : "";
  }
}
