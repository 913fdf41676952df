package org.slipstream.slide.tiff;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.slipstream.slide.PixelSize;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.SlideDetails;
import org.slipstream.slide.XmlElement;

/**
 * What OME-XML says of one image.
 *
 * @param planes the directory of each channel's first plane, as far as a colour image has channels
 * @param order which of the channels are red, green and blue
 * @param fluorescent whether a channel names a dye, a wavelength or fluorescence
 */
record OmeImage(
    String name,
    long width,
    OptionalDouble mpp,
    double pixelAspect,
    int channels,
    List<Integer> planes,
    List<Integer> order,
    boolean fluorescent,
    String scanner) {
  static final List<Integer> AS_STORED = List.of(0, 1, 2);

  private static final List<String> NAMES = List.of("red|r", "green|g", "blue|b");
  private static final List<Integer> COLOURS = List.of(0xff0000, 0x00ff00, 0x0000ff);

  /** At least one image. */
  static List<OmeImage> parse(Path file, String xml) {
    XmlElement root = XmlElement.parse(file, xml.getBytes(StandardCharsets.UTF_8));
    String scanner =
        root.descendants("Microscope").stream()
            .map(
                found ->
                    SlideDetails.scanner(found.attribute("Manufacturer"), found.attribute("Model")))
            .findFirst()
            .orElse("");
    List<OmeImage> images = new ArrayList<>();
    int next = 0;
    for (XmlElement image : root.descendants("Image")) {
      for (XmlElement pixels : image.descendants("Pixels")) {
        images.add(of(image.attribute("Name"), pixels, next, scanner));
        int samples =
            pixels.descendants("Channel").stream()
                .mapToInt(channel -> count(channel, "SamplesPerPixel"))
                .findFirst()
                .orElse(1);
        next +=
            count(pixels, "SizeZ")
                * count(pixels, "SizeT")
                * count(pixels, "SizeC")
                / Math.max(1, samples);
      }
    }
    return images.isEmpty()
        ? List.of(
            new OmeImage(
                "",
                0,
                OptionalDouble.empty(),
                1,
                RgbImage.CHANNELS,
                AS_STORED,
                AS_STORED,
                false,
                scanner))
        : images;
  }

  private static OmeImage of(String name, XmlElement pixels, int usualStart, String scanner) {
    int stride =
        pixels
            .attribute("DimensionOrder")
            .replaceAll("^XY|C.*", "")
            .chars()
            .map(axis -> count(pixels, "Size" + (char) axis))
            .reduce(1, (one, other) -> one * other);
    int first = directoryOf(pixels, 0).orElse(usualStart);
    OptionalDouble mpp = microns(pixels, "PhysicalSizeX");
    return new OmeImage(
        name,
        index(pixels, "SizeX"),
        mpp,
        SlideDetails.aspect(mpp, microns(pixels, "PhysicalSizeY")),
        count(pixels, "SizeC"),
        AS_STORED.stream()
            .map(channel -> directoryOf(pixels, channel).orElse(first + channel * stride))
            .toList(),
        order(pixels.descendants("Channel")),
        pixels.descendants("Channel").stream().anyMatch(OmeImage::isFluorescent),
        scanner);
  }

  private static OptionalInt directoryOf(XmlElement pixels, int channel) {
    return pixels.descendants("TiffData").stream()
        .filter(
            data ->
                index(data, "FirstC") == channel
                    && index(data, "FirstZ") + index(data, "FirstT") == 0)
        .mapToInt(data -> index(data, "IFD"))
        .findFirst();
  }

  /** By the channels' names, else by their display colours, else as stored. */
  private static List<Integer> order(List<XmlElement> channels) {
    List<BiPredicate<XmlElement, Integer>> signs =
        List.of(
            (channel, colour) ->
                channel
                    .attribute("Name")
                    .matches("(?i)(.*[^a-z])?(" + NAMES.get(colour) + ")([^a-z].*)?"),
            (channel, colour) ->
                channel.attribute("Color").matches("-?\\d{1,10}")
                    && (Long.parseLong(channel.attribute("Color")) >> 8 & 0xffffff)
                        == COLOURS.get(colour));
    return signs.stream()
        .map(
            sign ->
                AS_STORED.stream()
                    .flatMap(
                        colour ->
                            IntStream.range(0, Math.min(RgbImage.CHANNELS, channels.size()))
                                .filter(i -> sign.test(channels.get(i), colour))
                                .limit(1)
                                .boxed())
                    .toList())
        .filter(found -> found.containsAll(AS_STORED))
        .findFirst()
        .orElse(AS_STORED);
  }

  private static OptionalDouble microns(XmlElement pixels, String attribute) {
    String unit = pixels.attribute(attribute + "Unit");
    return TiffScale.inMicrons(
        PixelSize.parse(pixels.attribute(attribute)), unit.isEmpty() ? "um" : unit);
  }

  private static int count(XmlElement element, String attribute) {
    return (int) PixelSize.parse(element.attribute(attribute)).orElse(1);
  }

  private static int index(XmlElement element, String attribute) {
    return (int) PixelSize.parse(element.attribute(attribute)).orElse(0);
  }

  private static boolean isFluorescent(XmlElement channel) {
    return !channel.attribute("Fluor").isEmpty()
        || !channel.attribute("ExcitationWavelength").isEmpty()
        || (channel.attribute("ContrastMethod") + channel.attribute("IlluminationType"))
            .contains("luorescence");
  }
}
