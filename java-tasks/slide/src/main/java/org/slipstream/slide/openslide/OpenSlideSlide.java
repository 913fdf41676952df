package org.slipstream.slide.openslide;

import com.sun.jna.Pointer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.slide.BlockSize;
import org.slipstream.slide.CorruptTileException;
import org.slipstream.slide.Level;
import org.slipstream.slide.Opacity;
import org.slipstream.slide.Origin;
import org.slipstream.slide.PixelSize;
import org.slipstream.slide.Refusals;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.SlideDetails;
import org.slipstream.slide.Slides;
import org.slipstream.slide.tiff.TiffFile;
import org.slipstream.slide.tiff.TiffImages;

/** A slide read by libopenslide. */
public final class OpenSlideSlide implements Slide {
  private static final long OPACITY_PIXELS = 1 << 20;

  private static @Nullable OpenSlideLibrary loaded;

  private final OpenSlideLibrary library = library();
  private final ReadWriteLock lock = new ReentrantReadWriteLock();
  private final Path path;
  private final LowerCaseName alias;
  private final SlideDetails details;
  private final String format;
  private final List<Level> levels;
  private final OptionalDouble storedMpp;
  private final int background;
  private final Origin origin;
  private final List<BlockSize> blockSizes;
  private @Nullable Pointer handle;

  private OpenSlideSlide(Path path) {
    this.path = path;
    alias = LowerCaseName.of(path);
    try {
      handle = openHandle();
      format = property("openslide.vendor").orElse("unknown");
      levels = readLevels();
      storedMpp = readMpp("x");
      details =
          new SlideDetails(
              readScanner(),
              this::readIccProfile,
              SlideDetails.aspect(storedMpp, readMpp("y")),
              List.of());
      origin = new Origin(wholeNumber("openslide.bounds-x"), wholeNumber("openslide.bounds-y"));
      blockSizes = IntStream.range(0, levels.size()).mapToObj(this::readBlockSize).toList();
      background =
          property("openslide.background-color")
              .map(hex -> Integer.parseInt(hex, 16))
              .orElse(0xffffff);
    } catch (RuntimeException problem) {
      close();
      throw problem;
    }
  }

  public static OpenSlideSlide open(Path path) {
    return new OpenSlideSlide(path);
  }

  public static String version() {
    return library().getVersion();
  }

  private static synchronized OpenSlideLibrary library() {
    if (loaded == null) {
      loaded = OpenSlideLibrary.load();
    }
    return loaded;
  }

  private Pointer openHandle() {
    Pointer opened = library.open(alias.file().toString());
    if (opened == null) {
      throw new InputException(
          path,
          "is not a slide: neither TIFF, PNG, JPEG nor VSI, nor a format that OpenSlide "
              + version()
              + " opens"
              + (version().startsWith("3") ? " (some DICOM needs OpenSlide 4)" : ""));
    }
    String error = library.getError(opened);
    if (error != null) {
      library.close(opened);
      if (error.matches("(?is).*(unsupported|not supported).*")) {
        throw Refusals.unreadable(
            path,
            "uses a feature that OpenSlide " + version() + " lacks (" + error + ")",
            "the scanner's software or Bio-Formats' bfconvert");
      }
      throw new InputException(path, "is truncated, damaged or lacks a companion file: " + error);
    }
    return opened;
  }

  private Pointer handle() {
    if (handle == null) {
      throw new IllegalStateException(path + " is closed");
    }
    return handle;
  }

  private Optional<String> property(String name) {
    return Optional.ofNullable(library.getPropertyValue(handle(), name));
  }

  private int wholeNumber(String name) {
    String text = property(name).orElse("0");
    try {
      return Integer.parseInt(text);
    } catch (NumberFormatException outOfRange) {
      throw new InputException(path, "is damaged: its " + name + " is " + text);
    }
  }

  private List<Level> readLevels() {
    List<Level> found = new ArrayList<>();
    long[] width = {0};
    long[] height = {0};
    for (int level = 0; level < library.getLevelCount(handle()); level++) {
      library.getLevelDimensions(handle(), level, width, height);
      Level size = Level.base(path, width[0], height[0]);
      found.add(
          new Level(size.width(), size.height(), library.getLevelDownsample(handle(), level)));
    }
    return List.copyOf(found);
  }

  /** Hamamatsu's slivers, and formats that state nothing, are read in squares. */
  private BlockSize readBlockSize(int level) {
    int[] sides =
        Stream.of("width", "height")
            .mapToInt(side -> wholeNumber("openslide.level[" + level + "].tile-" + side))
            .toArray();
    boolean handy = Arrays.stream(sides).allMatch(side -> side >= 64 && side <= 4096);
    return handy ? new BlockSize(sides[0], sides[1]) : new BlockSize(512, 512);
  }

  /** Where OpenSlide leaves the resolution tags uninterpreted, they serve. */
  private OptionalDouble readMpp(String axis) {
    OptionalDouble stated = PixelSize.parse(property("openslide.mpp-" + axis).orElse(null));
    if (stated.isPresent()) {
      return stated;
    }
    int unit =
        List.of("none", "inch", "centimeter")
                .indexOf(property("tiff.ResolutionUnit").orElse("none"))
            + 1;
    double resolution =
        PixelSize.parse(
                property("tiff." + axis.toUpperCase(Locale.ROOT) + "Resolution").orElse(null))
            .orElse(0);
    return PixelSize.ofTiffResolution(resolution, unit).stream()
        .filter(mpp -> format.equals("generic-tiff") || PixelSize.isPlausible(mpp))
        .findFirst();
  }

  private String readScanner() {
    String vendor =
        format.equals("generic-tiff") || format.equals("dicom")
            ? ""
            : format.substring(0, 1).toUpperCase(Locale.ROOT) + format.substring(1);
    Stream<String> models =
        Stream.of(
                "tiff.Model",
                "aperio.ScannerType",
                "aperio.ScanScope ID",
                "leica.device-model",
                "ventana.ScannerModel",
                "dicom.Manufacturer",
                "dicom.ManufacturerModelName")
            .flatMap(key -> property(key).stream());
    return SlideDetails.scanner(Stream.concat(Stream.of(vendor), models).toArray(String[]::new));
  }

  private byte[] readIccProfile() {
    lock.readLock().lock();
    try {
      byte[] profile = new byte[Math.toIntExact(Math.max(0, library.getIccProfileSize(handle())))];
      library.readIccProfile(handle(), profile);
      return profile;
    } catch (UnsatisfiedLinkError beforeVersion4) {
      return TiffFile.hasMagic(Slides.firstBytes(path)) ? TiffImages.iccProfile(path) : new byte[0];
    } finally {
      lock.readLock().unlock();
    }
  }

  @Override
  public SlideDetails details() {
    return details;
  }

  /** From the finest level that is small, or from the coarsest if that is not huge. */
  @Override
  public Optional<Opacity> opacity() {
    int level =
        IntStream.range(0, levels.size())
            .filter(i -> (long) levels.get(i).width() * levels.get(i).height() <= OPACITY_PIXELS)
            .findFirst()
            .orElse(levels.size() - 1);
    Level size = levels.get(level);
    if ((long) size.width() * size.height() > 16 * OPACITY_PIXELS) {
      return Optional.empty();
    }
    try {
      int[] argb = readArgb(level, 0, 0, size.width(), size.height());
      byte[] alpha = new byte[argb.length];
      for (int i = 0; i < argb.length; i++) {
        alpha[i] = (byte) (argb[i] >>> 24);
      }
      return Optional.of(new Opacity(size.width(), size.height(), alpha));
    } catch (CorruptTileException reportedWhereItIsRead) {
      return Optional.empty();
    }
  }

  @Override
  public Path path() {
    return path;
  }

  @Override
  public String format() {
    return format;
  }

  @Override
  public List<Level> levels() {
    return levels;
  }

  @Override
  public OptionalDouble storedMpp() {
    return storedMpp;
  }

  @Override
  public BlockSize blockSize(int level) {
    return blockSizes.get(level);
  }

  @Override
  public Origin origin() {
    return origin;
  }

  @Override
  public RgbImage read(int level, int x, int y, int width, int height) {
    return overBackground(readArgb(level, x, y, width, height), width, height);
  }

  private int[] readArgb(int level, int x, int y, int width, int height) {
    double downsample = levels.get(level).downsample();
    int[] argb = new int[Math.multiplyExact(width, height)];
    Supplier<@Nullable String> attempt =
        () -> {
          library.readRegion(
              handle(),
              argb,
              Math.round(x * downsample),
              Math.round(y * downsample),
              level,
              width,
              height);
          return library.getError(handle());
        };
    boolean failed;
    lock.readLock().lock();
    try {
      failed = attempt.get() != null;
    } finally {
      lock.readLock().unlock();
    }
    if (failed) {
      retryAlone(attempt);
    }
    return argb;
  }

  /** An error disables a handle for good and for all threads, so it may have been another's. */
  private void retryAlone(Supplier<@Nullable String> attempt) {
    lock.writeLock().lock();
    try {
      reopenIfDisabled();
      String error = attempt.get();
      if (error != null) {
        reopenIfDisabled();
        throw new CorruptTileException(path, error);
      }
    } finally {
      lock.writeLock().unlock();
    }
  }

  private void reopenIfDisabled() {
    if (library.getError(handle()) != null) {
      Pointer fresh = openHandle();
      library.close(handle());
      handle = fresh;
    }
  }

  /** OpenSlide's pixels are premultiplied by their alpha. */
  private RgbImage overBackground(int[] argb, int width, int height) {
    RgbImage image = RgbImage.black(width, height);
    byte[] rgb = image.pixels();
    for (int i = 0; i < argb.length; i++) {
      int pixel = argb[i];
      int clear = 255 - (pixel >>> 24);
      for (int shift = 0; clear != 0 && shift <= 16; shift += 8) {
        pixel += (background >> shift & 0xff) * clear / 255 << shift;
      }
      rgb[3 * i] = (byte) (pixel >> 16);
      rgb[3 * i + 1] = (byte) (pixel >> 8);
      rgb[3 * i + 2] = (byte) pixel;
    }
    return image;
  }

  @Override
  public void close() {
    lock.writeLock().lock();
    try {
      if (handle != null) {
        library.close(handle);
        handle = null;
      }
      alias.delete();
    } finally {
      lock.writeLock().unlock();
    }
  }
}
