package org.slipstream.slide.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.slipstream.core.InputException;
import org.slipstream.core.Problems;
import org.slipstream.slide.Level;
import org.slipstream.slide.PixelSize;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(description = "Prints the format, size, µm per pixel and levels of slides.")
final class InfoCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "SLIDE",
      description = "Slide files, or folders of one DICOM slide each.")
  private List<Path> slides = new ArrayList<>();

  @Option(
      names = "--slide",
      paramLabel = "FILE",
      description = "The same, as in the other commands.")
  private List<Path> named = new ArrayList<>();

  @Override
  public void run() {
    if (slides.isEmpty() && named.isEmpty()) {
      throw new InputException("name a slide: slipstream info SLIDE");
    }
    Problems problems = new Problems();
    Stream.concat(slides.stream(), named.stream())
        .forEach(path -> problems.check(() -> print(path)));
    problems.throwIfAny();
  }

  private void print(Path path) {
    PrintWriter out = spec.commandLine().getOut();
    try (Slide slide = Slides.open(path)) {
      SlideMain.warn(spec, slide.warning());
      double mpp = slide.storedMpp().orElse(Double.NaN);
      String stated =
          Double.isNaN(mpp)
              ? "not stated; give mpp"
              : PixelSize.format(mpp)
                  + (PixelSize.isPlausible(mpp) ? "" : " is implausible; give mpp");
      out.printf(
          "%s%n  format        %s%n  size          %d x %d pixels%n  µm per pixel  %s%n",
          path, slide.format(), slide.width(), slide.height(), stated);
      if (!slide.details().scanner().isEmpty()) {
        out.printf("  scanner       %s%n", slide.details().scanner());
      }
      if (slide.details().iccProfile().get().length > 0) {
        out.printf("  ICC profile   embedded; --icc applies it%n");
      }
      slide.details().images().forEach(image -> out.printf("  image         %s%n", image));
      out.printf("  level    width   height  downsample  µm per pixel%n");
      for (int i = 0; i < slide.levels().size(); i++) {
        Level level = slide.levels().get(i);
        out.printf(
            Locale.ROOT,
            "  %5d %8d %8d %11.4f %13s%n",
            i,
            level.width(),
            level.height(),
            level.downsample(),
            Double.isNaN(mpp) ? "-" : PixelSize.format(mpp * level.downsample()));
      }
    }
  }
}
