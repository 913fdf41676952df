package org.slipstream.slide.vsi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.slipstream.core.InputException;
import org.slipstream.core.io.InputFiles;
import org.slipstream.slide.InputPaths;
import org.slipstream.slide.Level;
import org.slipstream.slide.Refusals;
import org.slipstream.slide.Slide;
import org.slipstream.slide.block.BinaryFile;
import org.slipstream.slide.block.BlockSlide;
import org.slipstream.slide.block.StoredImage;
import org.slipstream.slide.tiff.TiffImages;

/** Opens the largest scan of a VSI file. Its layout is as the slideio project documents it. */
public final class VsiSlides {
  private VsiSlides() {}

  public static Slide open(Path vsi) {
    List<VsiStack> scans =
        VsiStack.readAll(vsi).stream()
            .filter(stack -> stack.kind == 0 && (stack.external || stack.tiffDirectory >= 0))
            .toList();
    VsiStack largest =
        scans.stream()
            .max(Comparator.comparingLong(stack -> (long) stack.width * stack.height))
            .orElseThrow(
                () ->
                    new InputException(
                        vsi, "is damaged or not a VSI slide: it describes no scanned image"));
    StoredImage image =
        largest.external
            ? external(vsi, largest)
            : TiffImages.embedded(vsi, largest.tiffDirectory, "vsi", largest.mpp);
    return new BlockSlide(
        vsi,
        image,
        scans.size() == 1
            ? Optional.empty()
            : Optional.of(
                vsi
                    + ": holds "
                    + scans.size()
                    + " scans, of which only the largest (stack"
                    + largest.number
                    + ") is read"));
  }

  private static StoredImage external(Path vsi, VsiStack stack) {
    Level.base(vsi, stack.width, stack.height);
    UnaryOperator<String> companion = stem -> "_" + stem + "_/stack" + stack.number;
    BinaryFile file =
        new BinaryFile(
            frameFile(
                vsi, InputPaths.companionOf(InputPaths.withCompanion(vsi, companion), companion)));
    try {
      return new StoredImage("vsi", new EtsFile(file, vsi).levels(stack), stack.mpp, file::close);
    } catch (RuntimeException problem) {
      file.close();
      throw problem;
    }
  }

  private static Path frameFile(Path vsi, Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.getFileName().toString().matches("frame_.*\\.ets"))
          .sorted()
          .findFirst()
          .orElseThrow(() -> Refusals.missingCompanion(vsi, folder.resolve("frame_t.ets")));
    } catch (IOException problem) {
      throw InputFiles.cannotRead(folder, problem);
    }
  }
}
