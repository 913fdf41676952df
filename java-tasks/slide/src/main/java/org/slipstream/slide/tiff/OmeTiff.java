package org.slipstream.slide.tiff;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.slipstream.core.InputException;
import org.slipstream.slide.Refusals;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.SlideDetails;
import org.slipstream.slide.block.BlockGrid;
import org.slipstream.slide.block.StoredImage;

/** Opens the largest image of an OME-TIFF. */
final class OmeTiff {
  private OmeTiff() {}

  static StoredImage open(TiffFile tiff) {
    List<OmeImage> listed = OmeImage.parse(tiff.file().path(), tiff.first().text(Tag.DESCRIPTION));
    List<TiffDirectory> directories = tiff.directories();
    Function<OmeImage, TiffDirectory> top = image -> directories.get(image.planes().get(0));
    // The XML may also list images that lie in other files.
    List<OmeImage> images =
        listed.stream()
            .filter(
                image ->
                    isWithin(image.planes().get(0), directories)
                        && (listed.size() == 1 || top.apply(image).width() == image.width()))
            .toList();
    if (images.isEmpty()) {
      throw split(tiff);
    }
    OmeImage largest =
        Collections.max(
            images, Comparator.comparingLong(image -> TiffImages.area(top.apply(image))));
    TiffDirectory finest = top.apply(largest);
    List<BlockGrid> levels =
        finest.number(Tag.SAMPLES_PER_PIXEL, 1) > 1
            ? TiffImages.colourLevels(finest)
            : joinedPlanes(largest, finest, directories);
    if (!largest.order().equals(OmeImage.AS_STORED)) {
      int[] order = largest.order().stream().mapToInt(channel -> channel).toArray();
      levels = levels.stream().map(level -> level.changed(block -> reorder(block, order))).toList();
    }
    boolean stated = largest.mpp().isPresent();
    List<String> lines =
        listed.stream()
            .map(
                image ->
                    images.contains(image)
                        ? TiffImages.describe(
                            image.name(),
                            top.apply(image),
                            images.indexOf(image) == images.indexOf(largest))
                        : SlideDetails.scanner(image.name(), "(in another file)"))
            .toList();
    return new StoredImage(
        TiffDialect.OME.formatName(),
        levels,
        stated ? largest.mpp() : TiffScale.across(finest),
        tiff::close,
        TiffImages.details(
            finest,
            largest.scanner(),
            stated ? largest.pixelAspect() : TiffScale.pixelAspect(finest),
            lines));
  }

  private static List<BlockGrid> joinedPlanes(
      OmeImage image, TiffDirectory finest, List<TiffDirectory> directories) {
    TiffFile tiff = finest.tiff();
    if (image.fluorescent()) {
      throw Refusals.fluorescence(
          tiff.file().path(), "its OME-XML describes fluorescence channels");
    }
    Refusals.requireColour(
        tiff.file().path(), image.channels(), finest.number(Tag.BITS_PER_SAMPLE, 1));
    TiffImages.requireDecodable(finest);
    if (image.planes().stream().distinct().filter(plane -> isWithin(plane, directories)).count()
        < RgbImage.CHANNELS) {
      throw split(tiff);
    }
    List<List<BlockGrid>> planes =
        image.planes().stream()
            .map(
                plane ->
                    TiffImages.pyramid(directories.get(plane)).stream()
                        .map(TiffBlocks::of)
                        .toList())
            .toList();
    List<BlockGrid> levels = new ArrayList<>();
    for (BlockGrid first : planes.get(0)) {
      List<BlockGrid> alike =
          planes.stream().flatMap(plane -> plane.stream().filter(first::hasLayoutOf)).toList();
      if (alike.size() != RgbImage.CHANNELS) {
        throw tiff.file().damaged("its colour planes differ in size");
      }
      levels.add(BlockGrid.ofPlanes(alike));
    }
    return levels;
  }

  private static boolean isWithin(int plane, List<TiffDirectory> directories) {
    return plane >= 0 && plane < directories.size();
  }

  private static InputException split(TiffFile tiff) {
    return new InputException(
        tiff.file().path(),
        "lacks colour planes that its OME-XML lists; OME-TIFF split over companion files is not read");
  }

  private static void reorder(byte[] block, int[] order) {
    for (int at = 0; at < block.length; at += RgbImage.CHANNELS) {
      byte red = block[at + order[0]];
      byte green = block[at + order[1]];
      block[at + 2] = block[at + order[2]];
      block[at + 1] = green;
      block[at] = red;
    }
  }
}
