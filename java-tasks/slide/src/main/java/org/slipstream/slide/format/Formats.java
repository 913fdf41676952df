package org.slipstream.slide.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.io.Folders;
import org.slipstream.slide.InputPaths;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;
import org.slipstream.slide.block.BlockSlide;
import org.slipstream.slide.block.StoredImage;
import org.slipstream.slide.dicom.DicomSlides;
import org.slipstream.slide.image.PlainImages;
import org.slipstream.slide.openslide.OpenSlideSlide;
import org.slipstream.slide.tiff.TiffFile;
import org.slipstream.slide.tiff.TiffImages;
import org.slipstream.slide.vsi.VsiSlides;

/** Chooses a slide's reader by its first bytes. */
@Internal
public final class Formats implements Slides.Opener {
  private static final long LARGEST_CLASSIC_TIFF = 1L << 32;

  @Override
  public Slide open(Path path) {
    if (Files.isDirectory(path)) {
      ForeignFormats.refusal(path, new byte[0])
          .ifPresent(
              refusal -> {
                throw refusal;
              });
      return DicomSlides.ofFolder(path);
    }
    byte[] start = Slides.firstBytes(path);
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
      return DicomSlides.ofFile(path, Folders.real(path));
    }
    if (PlainImages.hasMagic(start)) {
      return new BlockSlide(path, PlainImages.slide(path));
    }
    if (TiffFile.hasMagic(start)
        && !(name.endsWith(".ndpi") && path.toFile().length() >= LARGEST_CLASSIC_TIFF)) {
      Optional<StoredImage> image = TiffImages.slide(path);
      return image.isPresent() ? new BlockSlide(path, image.get()) : OpenSlideSlide.open(path);
    }
    try {
      return OpenSlideSlide.open(path);
    } catch (InputException problem) {
      throw ForeignFormats.refusal(path, start).orElse(problem);
    }
  }
}
