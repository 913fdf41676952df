package org.slipstream.slide.tiff;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.slide.Level;
import org.slipstream.slide.Refusals;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.SlideDetails;
import org.slipstream.slide.block.BlockGrid;
import org.slipstream.slide.block.StoredImage;

/**
 * Finds the pyramid in a TIFF: Aperio's, OME's sub-directories, or a chain of ever smaller images.
 */
public final class TiffImages {
  static final String CONVERTER =
      "'vips tiffsave IN OUT --tile --pyramid --compression jpeg', tifffile or bfconvert";

  private static final Map<Integer, String> FOREIGN_CODECS =
      Map.of(
          50002, "JPEG XL", 52546, "JPEG XL", 22610, "JPEG XR", 34934, "JPEG XR", 34933, "PNG",
          34887, "LERC");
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
          return new StoredImage("mask", levels, TiffScale.across(tiff.first()), tiff::close);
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
    if (dialect == TiffDialect.OME) {
      return Optional.of(OmeTiff.open(tiff));
    }
    boolean aperio = dialect == TiffDialect.APERIO;
    List<TiffDirectory> images = aperio ? List.of(first) : separateImages(tiff);
    TiffDirectory finest = Collections.max(images, Comparator.comparingLong(TiffImages::area));
    requireColour(finest);
    // OpenJPEG, inside OpenSlide, is several times faster than the Java decoder. OpenSlide also
    // redraws the tiles that an Aperio scanner left empty from a finer level.
    boolean forOpenSlide =
        aperio
                && (BlockCodec.isJpeg2000(finest)
                    || pyramid(finest).stream().anyMatch(TiffImages::hasEmptyTile))
            || images.size() == 1
                && !BlockCodec.canDecode(finest)
                && !FOREIGN_CODECS.containsKey(BlockCodec.compressionOf(finest));
    if (finest.isTiled() && forOpenSlide) {
      pyramid(finest).forEach(TiffBlocks::of);
      return Optional.empty();
    }
    String scanner =
        aperio
            ? SlideDetails.scanner(
                "Aperio",
                TiffScale.aperioField(first, "ScannerType"),
                TiffScale.aperioField(first, "ScanScope ID"))
            : "";
    return Optional.of(
        new StoredImage(
            dialect.formatName(),
            colourLevels(finest),
            aperio ? TiffScale.aperio(first) : TiffScale.across(finest),
            tiff::close,
            details(
                finest,
                scanner,
                TiffScale.pixelAspect(finest),
                images.stream().map(image -> describe("", image, image.isSame(finest))).toList())));
  }

  /** The first of the largest directories, and each other that is no level, label or thumbnail. */
  private static List<TiffDirectory> separateImages(TiffFile tiff) {
    List<TiffDirectory> all = tiff.directories();
    TiffDirectory largest = Collections.max(all, Comparator.comparingLong(TiffImages::area));
    return all.stream()
        .filter(
            other ->
                other.isSame(largest)
                    || other.isSame(tiff.first())
                    || other.number(Tag.SUBFILE_TYPE, 0) % 2 == 0
                        && !isReduction(other, largest)
                        && (other.isTiled() || 4 * area(other) > area(largest)))
        .toList();
  }

  static long area(TiffDirectory directory) {
    return directory.width() * directory.height();
  }

  private static boolean hasEmptyTile(TiffDirectory level) {
    return Arrays.stream(level.numbers(Tag.TILE_BYTE_COUNTS)).anyMatch(length -> length == 0);
  }

  static String describe(String name, TiffDirectory image, boolean read) {
    return SlideDetails.scanner(
        name, image.width() + " x " + image.height() + " pixels", read ? "(read)" : "");
  }

  /** {@code scanner} is empty where only the standard tags may name it. */
  static SlideDetails details(
      TiffDirectory finest, String scanner, double pixelAspect, List<String> images) {
    String tagged = SlideDetails.scanner(finest.text(Tag.MAKE), finest.text(Tag.MODEL));
    return new SlideDetails(
        scanner.isEmpty() ? tagged : scanner,
        () -> finest.bytes(Tag.ICC_PROFILE),
        pixelAspect,
        images.size() > 1 ? images : List.of());
  }

  /** The profile in a TIFF's first directory; empty if there is none. */
  @Internal
  public static byte[] iccProfile(Path path) {
    try (TiffFile tiff = new TiffFile(path)) {
      return tiff.first().bytes(Tag.ICC_PROFILE);
    }
  }

  private static void requireColour(TiffDirectory finest) {
    long samples = finest.number(Tag.SAMPLES_PER_PIXEL, 1);
    Refusals.requireColour(
        finest.tiff().file().path(),
        samples == 4 ? RgbImage.CHANNELS : samples,
        finest.number(Tag.BITS_PER_SAMPLE, 1));
  }

  static List<BlockGrid> colourLevels(TiffDirectory finest) {
    requireColour(finest);
    requireDecodable(finest);
    List<BlockGrid> levels = pyramid(finest).stream().map(TiffBlocks::of).toList();
    return BlockCodec.isJpeg2000(finest) ? Jpeg2000Colours.inRgb(finest, levels) : levels;
  }

  /** The image and its reductions, without thumbnails, labels and overviews. */
  static List<TiffDirectory> pyramid(TiffDirectory finest) {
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

  static void requireDecodable(TiffDirectory directory) {
    if (!BlockCodec.canDecode(directory)) {
      int compression = BlockCodec.compressionOf(directory);
      throw Refusals.unreadable(
          directory.tiff().file().path(),
          "is stored as "
              + FOREIGN_CODECS.getOrDefault(
                  compression,
                  "TIFF compression "
                      + compression
                      + " with colour model "
                      + directory.number(Tag.PHOTOMETRIC, 1)),
          CONVERTER);
    }
  }
}
