package org.slipstream.slide.tiff;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.slipstream.core.InputException;
import org.slipstream.slide.Level;
import org.slipstream.slide.PixelSize;
import org.slipstream.slide.Refusals;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.block.BlockGrid;
import org.slipstream.slide.block.StoredImage;

/**
 * Finds the pyramid in a TIFF: Aperio's, OME's sub-directories, or a chain of ever smaller images.
 */
public final class TiffImages {
  private static final Pattern APERIO_MPP = Pattern.compile("\\|\\s*MPP\\s*=\\s*([^|;]+)");
  private static final int MOST_LEVELS = 64;
  private static final int FLOATING_POINT = 3;

  private TiffImages() {}

  /** Opens a bright-field slide. Empty if the file is sound but better left to OpenSlide. */
  public static Optional<StoredImage> slide(Path path) {
    TiffFile tiff = new TiffFile(path);
    Optional<StoredImage> image = Optional.empty();
    try {
      image = slide(tiff);
      return image;
    } finally {
      if (image.isEmpty()) {
        tiff.close();
      }
    }
  }

  /** Opens a mask, whose samples are labels of any whole-number type. */
  public static StoredImage labels(Path path) {
    return opened(
        path,
        tiff -> {
          if (tiff.first().number(Tag.SAMPLE_FORMAT, 1) == FLOATING_POINT) {
            throw new InputException(
                path, "holds floating-point values; a mask needs whole-number labels");
          }
          requireDecodable(tiff.first());
          List<BlockGrid> levels =
              pyramid(tiff.first()).stream().map(TiffBlocks::ofLabels).toList();
          return new StoredImage("mask", levels, resolution(tiff.first()), tiff::close);
        });
  }

  /** One directory's image, for formats that keep their own metadata in a TIFF. */
  public static StoredImage embedded(Path path, int index, String format, OptionalDouble mpp) {
    return opened(
        path,
        tiff -> {
          List<TiffDirectory> directories = tiff.directories();
          if (index >= directories.size()) {
            throw tiff.file().damaged("it lacks its image " + index);
          }
          requireDecodable(directories.get(index));
          return new StoredImage(format, colourLevels(directories.get(index)), mpp, tiff::close);
        });
  }

  /** Leaves the file open unless reading it fails. */
  private static StoredImage opened(Path path, Function<TiffFile, StoredImage> reading) {
    TiffFile tiff = new TiffFile(path);
    try {
      return reading.apply(tiff);
    } catch (RuntimeException problem) {
      tiff.close();
      throw problem;
    }
  }

  private static Optional<StoredImage> slide(TiffFile tiff) {
    TiffDirectory first = tiff.first();
    Path path = tiff.file().path();
    TiffDialect dialect = TiffDialect.of(tiff);
    if (!first.text(Tag.NDPI_FILTER_SET).isEmpty()) {
      throw Refusals.fluorescence(
          path, "it was scanned through the filter set " + first.text(Tag.NDPI_FILTER_SET));
    }
    if (dialect == TiffDialect.OTHER_SCANNER) {
      return Optional.empty();
    }
    List<BlockGrid> levels;
    OptionalDouble mpp;
    if (dialect == TiffDialect.OME) {
      OmeMetadata ome = OmeMetadata.parse(path, first.text(Tag.DESCRIPTION));
      levels = omeLevels(tiff, ome);
      mpp = ome.mpp().isPresent() ? ome.mpp() : resolution(first);
    } else {
      levels = colourLevels(first);
      mpp = dialect == TiffDialect.APERIO ? aperioMpp(first) : resolution(first);
    }
    // OpenJPEG, inside OpenSlide, is several times faster than the Java decoder.
    if (first.isTiled()
        && (dialect == TiffDialect.APERIO && BlockCodec.isJpeg2000(first)
            || dialect != TiffDialect.OME && !BlockCodec.canDecode(first))) {
      return Optional.empty();
    }
    requireDecodable(first);
    return Optional.of(new StoredImage(dialect.formatName(), levels, mpp, tiff::close));
  }

  private static List<BlockGrid> colourLevels(TiffDirectory finest) {
    long samples = finest.number(Tag.SAMPLES_PER_PIXEL, 1);
    Refusals.requireColour(
        finest.tiff().file().path(),
        samples == 4 ? RgbImage.CHANNELS : samples,
        finest.number(Tag.BITS_PER_SAMPLE, 1));
    return pyramid(finest).stream().map(TiffBlocks::of).toList();
  }

  private static List<BlockGrid> omeLevels(TiffFile tiff, OmeMetadata ome) {
    Path path = tiff.file().path();
    if (tiff.first().number(Tag.SAMPLES_PER_PIXEL, 1) > 1) {
      return colourLevels(tiff.first());
    }
    if (ome.fluorescent()) {
      throw Refusals.fluorescence(path, "its OME-XML describes fluorescence channels");
    }
    Refusals.requireColour(path, ome.channels(), tiff.first().number(Tag.BITS_PER_SAMPLE, 1));
    List<TiffDirectory> directories = tiff.directories();
    if (ome.planeStride() < 1 || 2L * ome.planeStride() >= directories.size()) {
      throw new InputException(
          path,
          "lacks colour planes that its OME-XML lists; OME-TIFF split over companion files is not read");
    }
    List<List<BlockGrid>> planes =
        IntStream.range(0, RgbImage.CHANNELS)
            .mapToObj(
                channel ->
                    pyramid(directories.get(channel * ome.planeStride())).stream()
                        .map(TiffBlocks::of)
                        .toList())
            .toList();
    List<BlockGrid> levels = new ArrayList<>();
    for (BlockGrid red : planes.get(0)) {
      List<BlockGrid> alike =
          planes.stream().flatMap(plane -> plane.stream().filter(red::hasLayoutOf)).toList();
      if (alike.size() != RgbImage.CHANNELS) {
        throw tiff.file().damaged("its colour planes differ in size");
      }
      levels.add(BlockGrid.ofPlanes(alike));
    }
    return levels;
  }

  /** The image and its reductions, without thumbnails, labels and overviews. */
  private static List<TiffDirectory> pyramid(TiffDirectory finest) {
    TiffFile tiff = finest.tiff();
    Level.base(tiff.file().path(), finest.width(), finest.height());
    List<TiffDirectory> candidates;
    if (finest.has(Tag.SUB_DIRECTORIES) || TiffDialect.of(tiff) == TiffDialect.OME) {
      candidates =
          Arrays.stream(finest.numbers(Tag.SUB_DIRECTORIES))
              .limit(MOST_LEVELS)
              .mapToObj(tiff::directoryAt)
              .toList();
    } else {
      boolean aperio = TiffDialect.of(tiff) == TiffDialect.APERIO;
      candidates =
          tiff.directories().stream()
              .filter(
                  other ->
                      aperio
                          ? other.isTiled()
                          : other.isTiled() || other.number(Tag.SUBFILE_TYPE, 0) == 1)
              .toList();
    }
    TreeMap<Long, TiffDirectory> byWidth = new TreeMap<>(Comparator.reverseOrder());
    byWidth.put(finest.width(), finest);
    candidates.stream()
        .filter(other -> isReduction(other, finest))
        .limit(MOST_LEVELS)
        .forEach(other -> byWidth.putIfAbsent(other.width(), other));
    return List.copyOf(byWidth.values());
  }

  private static boolean isReduction(TiffDirectory other, TiffDirectory finest) {
    return other.width() < finest.width()
        && Level.haveSameShape(finest.width(), finest.height(), other.width(), other.height())
        && other.number(Tag.SAMPLES_PER_PIXEL, 1) == finest.number(Tag.SAMPLES_PER_PIXEL, 1)
        && other.number(Tag.BITS_PER_SAMPLE, 1) == finest.number(Tag.BITS_PER_SAMPLE, 1)
        && BlockCodec.canDecode(other) == BlockCodec.canDecode(finest);
  }

  private static void requireDecodable(TiffDirectory directory) {
    if (!BlockCodec.canDecode(directory)) {
      throw new InputException(
          directory.tiff().file().path(),
          "uses TIFF compression "
              + BlockCodec.compressionOf(directory)
              + " with colour model "
              + directory.number(Tag.PHOTOMETRIC, 1)
              + ", which is not supported; save it with JPEG, deflate or LZW");
    }
  }

  private static OptionalDouble aperioMpp(TiffDirectory first) {
    Matcher stated = APERIO_MPP.matcher(first.text(Tag.DESCRIPTION));
    return PixelSize.parse(stated.find() ? stated.group(1) : null);
  }

  private static OptionalDouble resolution(TiffDirectory directory) {
    return PixelSize.ofTiffResolution(
        directory.rational(Tag.X_RESOLUTION), directory.number(Tag.RESOLUTION_UNIT, 2));
  }
}
