package org.slipstream.slide.tiff;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.slipstream.slide.PixelSize;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.XmlElement;

/**
 * What OME-XML says of a file's first image.
 *
 * @param channels samples and planes together, three for colour
 * @param planeStride how many directories lie between one channel's plane and the next
 * @param fluorescent whether a channel names a dye, a wavelength or fluorescence
 */
record OmeMetadata(OptionalDouble mpp, int channels, int planeStride, boolean fluorescent) {
  private static final Map<String, Double> MICRONS_PER_UNIT =
      Map.of("\u00b5m", 1.0, "\u03bcm", 1.0, "um", 1.0, "nm", 1e-3, "mm", 1e3, "cm", 1e4, "m", 1e6);

  static OmeMetadata parse(Path file, String xml) {
    XmlElement root = XmlElement.parse(file, xml.getBytes(StandardCharsets.UTF_8));
    List<XmlElement> images = root.descendants("Pixels");
    if (images.isEmpty()) {
      return new OmeMetadata(OptionalDouble.empty(), RgbImage.CHANNELS, 1, false);
    }
    XmlElement pixels = images.get(0);
    String unit = pixels.attribute("PhysicalSizeXUnit");
    Double factor = MICRONS_PER_UNIT.get(unit.isEmpty() ? "um" : unit);
    OptionalDouble size = PixelSize.parse(pixels.attribute("PhysicalSizeX"));
    int stride = 1;
    for (char axis : pixels.attribute("DimensionOrder").replaceAll("^XY|C.*", "").toCharArray()) {
      stride *= count(pixels, "Size" + axis);
    }
    return new OmeMetadata(
        size.isPresent() && factor != null
            ? OptionalDouble.of(size.getAsDouble() * factor)
            : OptionalDouble.empty(),
        count(pixels, "SizeC"),
        stride,
        pixels.descendants("Channel").stream().anyMatch(OmeMetadata::isFluorescent));
  }

  private static int count(XmlElement pixels, String attribute) {
    return (int) PixelSize.parse(pixels.attribute(attribute)).orElse(1);
  }

  private static boolean isFluorescent(XmlElement channel) {
    return !channel.attribute("Fluor").isEmpty()
        || !channel.attribute("ExcitationWavelength").isEmpty()
        || (channel.attribute("ContrastMethod") + channel.attribute("IlluminationType"))
            .contains("luorescence");
  }
}
