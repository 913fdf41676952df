package org.slipstream.slide.dicom;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.slipstream.core.InputException;
import org.slipstream.core.io.Folders;
import org.slipstream.core.io.InputFiles;
import org.slipstream.slide.PixelSize;
import org.slipstream.slide.Refusals;
import org.slipstream.slide.Slide;
import org.slipstream.slide.SlideDetails;
import org.slipstream.slide.Slides;
import org.slipstream.slide.block.BinaryFile;
import org.slipstream.slide.block.BlockGrid;
import org.slipstream.slide.block.BlockSlide;
import org.slipstream.slide.block.StoredImage;
import org.slipstream.slide.openslide.OpenSlideSlide;

/**
 * Opens the files of one DICOM series as a slide. Fully tiled JPEG, the usual kind, is decoded
 * here, since OpenSlide 4.0 refuses it without chroma subsampling; all other kinds go to OpenSlide.
 */
public final class DicomSlides {
  private static final String JPEG_BASELINE = "1.2.840.10008.1.2.4.50";
  private static final double MICRONS_PER_MILLIMETRE = 1000;

  private DicomSlides() {}

  public static boolean hasMagic(byte[] start) {
    return DicomFile.hasMagic(start);
  }

  /** Opens the only slide in a folder. */
  public static Slide ofFolder(Path folder) {
    List<DicomFile> files =
        filesIn(folder).stream()
            .map(DicomFile::new)
            .filter(file -> !file.text(DicomFile.SERIES).isEmpty())
            .toList();
    long series = files.stream().map(file -> file.text(DicomFile.SERIES)).distinct().count();
    if (series != 1) {
      throw new InputException(
          folder,
          series == 0
              ? "is a folder without a DICOM slide; name a slide file"
              : "holds " + series + " DICOM slides; name one file of the slide that is meant");
    }
    return ofSeries(folder, files);
  }

  /** Opens the slide that a file belongs to; {@code real} is the file with links resolved. */
  public static Slide ofFile(Path given, Path real) {
    DicomFile named = new DicomFile(given);
    List<DicomFile> files = new ArrayList<>(List.of(named));
    for (Path sibling : filesIn(Objects.requireNonNull(real.getParent()))) {
      if (!sibling.equals(real)) {
        ofSameSeries(sibling, named).ifPresent(files::add);
      }
    }
    return ofSeries(given, files);
  }

  /** A neighbour whose header cannot be read may be another slide's, and must not fail this one. */
  private static Optional<DicomFile> ofSameSeries(Path sibling, DicomFile named) {
    try {
      return Optional.of(new DicomFile(sibling))
          .filter(file -> file.text(DicomFile.SERIES).equals(named.text(DicomFile.SERIES)));
    } catch (InputException unreadable) {
      return Optional.empty();
    }
  }

  private static List<Path> filesIn(Path folder) {
    try (Stream<Path> listed = Files.list(folder)) {
      return listed
          .filter(
              file ->
                  Files.isRegularFile(file) && Files.isReadable(file) && file.toFile().length() > 0)
          .filter(
              file ->
                  !file.getFileName().toString().equalsIgnoreCase("DICOMDIR")
                      && hasMagic(Slides.firstBytes(file)))
          .sorted()
          .toList();
    } catch (IOException problem) {
      throw InputFiles.cannotRead(folder, problem);
    }
  }

  private static Slide ofSeries(Path given, List<DicomFile> files) {
    TreeMap<Long, DicomFile> levels = new TreeMap<>(Comparator.reverseOrder());
    files.stream()
        .filter(file -> file.text(DicomFile.IMAGE_TYPE).contains("VOLUME"))
        .forEach(file -> levels.putIfAbsent(file.number(DicomFile.TOTAL_COLUMNS), file));
    if (levels.isEmpty()
        && files.stream().noneMatch(file -> file.text(DicomFile.IMAGE_TYPE).isEmpty())) {
      throw new InputException(
          given,
          "is DICOM but has no whole-slide level; if it is a label or an overview, its companion files are missing");
    }
    DicomFile finest = levels.isEmpty() ? files.get(0) : levels.firstEntry().getValue();
    if (finest.number(DicomFile.SAMPLES) > 0) {
      Refusals.requireColour(
          given, finest.number(DicomFile.SAMPLES), finest.number(DicomFile.BITS));
    }
    Optional<StoredImage> image =
        levels.isEmpty() ? Optional.empty() : decodedHere(List.copyOf(levels.values()));
    return image.isPresent()
        ? new BlockSlide(given, image.get())
        : OpenSlideSlide.open(Folders.real(finest.path()));
  }

  private static Optional<StoredImage> decodedHere(List<DicomFile> levels) {
    if (!levels.stream().allMatch(DicomSlides::isPlainJpeg)) {
      return Optional.empty();
    }
    List<BinaryFile> open = new ArrayList<>();
    List<BlockGrid> grids = new ArrayList<>();
    Runnable closeAll = () -> open.forEach(BinaryFile::close);
    try {
      for (DicomFile level : levels) {
        open.add(new BinaryFile(level.path()));
        DicomFrames.grid(level, open.get(open.size() - 1)).ifPresent(grids::add);
      }
    } finally {
      if (grids.size() < levels.size()) {
        closeAll.run();
      }
    }
    return grids.size() < levels.size()
        ? Optional.empty()
        : Optional.of(
            new StoredImage("dicom", grids, mpp(levels.get(0)), closeAll, details(levels.get(0))));
  }

  private static boolean isPlainJpeg(DicomFile file) {
    return file.isFullyTiled()
        && file.text(DicomFile.TRANSFER_SYNTAX).equals(JPEG_BASELINE)
        && file.text(DicomFile.CONCATENATION).isEmpty()
        && file.pixelsAt() >= 0
        && file.pixelsLength() == DicomFile.UNDEFINED_LENGTH;
  }

  /** The spacing between rows comes first, then that between columns. */
  private static OptionalDouble mpp(DicomFile level) {
    String spacing = level.text(DicomFile.PIXEL_SPACING);
    return PixelSize.parse(spacing.substring(spacing.indexOf('\\') + 1)).stream()
        .map(millimetres -> millimetres * MICRONS_PER_MILLIMETRE)
        .findFirst();
  }

  private static SlideDetails details(DicomFile level) {
    List<OptionalDouble> spacings =
        Stream.of(level.text(DicomFile.PIXEL_SPACING).split("\\\\", -1))
            .map(PixelSize::parse)
            .toList();
    return new SlideDetails(
        SlideDetails.scanner(level.text(DicomFile.MANUFACTURER), level.text(DicomFile.MODEL)),
        level::iccProfile,
        SlideDetails.aspect(spacings.get(spacings.size() - 1), spacings.get(0)),
        List.of());
  }
}
