package org.slipstream.slide;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.slipstream.core.InputException;
import org.slipstream.core.io.InputFiles;
import org.slipstream.slide.block.BlockSlide;
import org.slipstream.slide.block.StoredImage;
import org.slipstream.slide.dicom.DicomSlides;
import org.slipstream.slide.image.PlainImages;
import org.slipstream.slide.openslide.OpenSlideSlide;
import org.slipstream.slide.tiff.TiffFile;
import org.slipstream.slide.tiff.TiffImages;
import org.slipstream.slide.vsi.VsiSlides;

/** Opens slides of every supported format, told apart by their first bytes. */
public final class Slides {
  private static final int MAGIC_BYTES = 132;
  private static final long LARGEST_CLASSIC_TIFF = 1L << 32;

  private Slides() {}

  /**
   * Opens a slide, or throws an {@link InputException} that says what is wrong with it.
   *
   * @param path a slide file, or the folder of one DICOM slide
   */
  public static Slide open(Path path) {
    if (Files.isDirectory(path)) {
      return DicomSlides.ofFolder(path);
    }
    byte[] start = firstBytes(path);
    String name = path.getFileName().toString().toLowerCase(Locale.ROOT);
    // These two begin with an ordinary picture, which is only a preview.
    if (name.endsWith(".mrxs")) {
      return OpenSlideSlide.open(InputPaths.withCompanion(path, stem -> stem + "/Slidedat.ini"));
    }
    if (name.endsWith(".vsi")) {
      return VsiSlides.open(path);
    }
    // DICOM may carry a TIFF header in its preamble.
    if (DicomSlides.hasMagic(start) && !name.matches(".*\\.(tiff?|svs)")) {
      return DicomSlides.ofFile(path, InputPaths.real(path));
    }
    if (PlainImages.hasMagic(start)) {
      return new BlockSlide(path, PlainImages.slide(path));
    }
    if (TiffFile.hasMagic(start)
        && !(name.endsWith(".ndpi") && path.toFile().length() >= LARGEST_CLASSIC_TIFF)) {
      Optional<StoredImage> image = TiffImages.slide(path);
      return image.isPresent() ? new BlockSlide(path, image.get()) : OpenSlideSlide.open(path);
    }
    return OpenSlideSlide.open(path);
  }

  /** Enough of a file's start to tell its format. An empty file is refused. */
  public static byte[] firstBytes(Path file) {
    try (InputStream in = Files.newInputStream(InputFiles.requireReadable(file))) {
      byte[] start = in.readNBytes(MAGIC_BYTES);
      if (start.length == 0) {
        throw new InputException(file, "is empty");
      }
      return start;
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }
}
