package org.slipstream.slide.cli;

import java.util.Locale;
import java.util.Optional;
import org.slipstream.core.InputException;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.slide.Slide;
import org.slipstream.slide.annotation.Regions;
import org.slipstream.slide.segment.Segmentation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    description =
        "Finds a slide's tissue, and writes mask.tif, tissue.geojson, mask.jpg, thumbnail.jpg and slide.json.")
final class SegmentCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private SegmentationFlags flags;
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
      segmentation.write(flags.store(), threads.count());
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
