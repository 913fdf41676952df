package org.slipstream.slide;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.slipstream.core.InputException;
import org.slipstream.core.io.InputFiles;
import org.slipstream.slide.block.BlockSlide;
import org.slipstream.slide.block.StoredImage;
import org.slipstream.slide.image.PlainImages;
import org.slipstream.slide.openslide.OpenSlideSlide;
import org.slipstream.slide.tiff.TiffFile;
import org.slipstream.slide.tiff.TiffImages;
import org.slipstream.slide.vsi.VsiImages;

/** Opens slides of every supported format, told apart by their first bytes. */
public final class Slides {
  private static final int DICOM_MAGIC_AT = 128;
  private static final long LARGEST_CLASSIC_TIFF = 1L << 32;

  private Slides() {}

  /**
   * Opens a slide, or throws an {@link InputException} that says what is wrong with it.
   *
   * @param path a slide file, or the folder of one DICOM slide
   */
  public static Slide open(Path path) {
    if (Files.isDirectory(path)) {
      return OpenSlideSlide.open(DicomFolder.anyFileOf(path));
    }
    byte[] start = firstBytes(path);
    String name = path.getFileName().toString().toLowerCase(Locale.ROOT);
    // These two begin with an ordinary picture, which is only a preview.
    if (name.endsWith(".mrxs")) {
      return OpenSlideSlide.open(Companions.locate(path, stem -> stem + "/Slidedat.ini"));
    }
    if (name.endsWith(".vsi")) {
      return new BlockSlide(
          path, VsiImages.slide(Companions.locate(path, VsiImages::companionFolder)));
    }
    if (PlainImages.hasMagic(start)) {
      return new BlockSlide(path, PlainImages.slide(path));
    }
    if (TiffFile.hasMagic(start)
        && !(name.endsWith(".ndpi") && path.toFile().length() >= LARGEST_CLASSIC_TIFF)) {
      Optional<StoredImage> image = TiffImages.slide(path);
      return image.isPresent() ? new BlockSlide(path, image.get()) : OpenSlideSlide.open(path);
    }
    // A DICOM slide's other levels lie beside the file itself, not beside a link to it.
    return OpenSlideSlide.open(
        isDicom(start) && Files.isSymbolicLink(path) ? Companions.target(path) : path);
  }

  /** Enough of a file's start to tell its format. An empty file is refused. */
  public static byte[] firstBytes(Path file) {
    try (InputStream in = Files.newInputStream(InputFiles.requireReadable(file))) {
      byte[] start = in.readNBytes(DICOM_MAGIC_AT + 4);
      if (start.length == 0) {
        throw new InputException(file, "is empty");
      }
      return start;
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }

  static boolean isDicom(byte[] start) {
    return new String(start, StandardCharsets.ISO_8859_1).startsWith("DICM", DICOM_MAGIC_AT);
  }
}
