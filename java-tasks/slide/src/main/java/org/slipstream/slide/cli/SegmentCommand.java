package org.slipstream.slide.cli;

import java.util.Locale;
import java.util.Optional;
import org.slipstream.core.InputException;
import org.slipstream.core.cli.Cli;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.slide.Slide;
import org.slipstream.slide.annotation.Regions;
import org.slipstream.slide.segment.Segmentation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Finds a slide's tissue and judges its quality.",
    footer = {
      "%nWrites:",
      "  mask.tif        Pyramidal TIFF with its µm per pixel; 1 is tissue",
      "  ink.tif         Ink and dark shadows with their rims, if any; tile drops the tiles that touch them",
      "  tissue.geojson  The mask's outlines and holes, for QuPath",
      "  thumbnail.jpg   The slide; mask.jpg adds outlines (green) and holes (blue)",
      "  quality.json    Tissue area; shares of ink, blur and folds; stain; scanner; usable, or why not",
      "  quality.jpg     Ink (yellow), shadows (blue), folds (violet) and blur (cyan)",
      "  slide.json      Size, mpp, tissue area, recipe, and the share that was unreadable"
    })
final class SegmentCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private SegmentationFlags flags;

  @Option(
      names = "--keep-blank",
      description =
          "Write an empty mask and its quality for a slide without tissue, instead of failing.")
  private boolean keepBlank;

  @Mixin private ThreadsOption threads;

  @Override
  public void run() {
    try (Slide slide = flags.openSlide()) {
      Optional<Regions> regions = flags.regions(slide);
      if (flags.maskIsOutput()) {
        throw new InputException(
            flags.store().folder(),
            "holds the given mask, which would be overwritten; choose another --output");
      }
      Segmentation segmentation = flags.segment(spec, slide, regions, threads.count());
      (keepBlank ? segmentation : segmentation.unlessBlank()).write(flags.store(), threads.count());
      segmentation.warnings().forEach(warning -> Cli.warn(spec, warning));
      spec.commandLine()
          .getOut()
          .printf(
              Locale.ROOT,
              "%.3f mm² of tissue; see %s%n",
              segmentation.record().tissueAreaMm2(),
              flags.store().maskPreview());
    }
  }
}
