package org.slipstream.slide.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.core.io.SafeNames;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;
import org.slipstream.slide.quality.QualityPicture;
import org.slipstream.slide.quality.TbccsiTiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Writes tbccsi's tile table, with the flags of 'tbccsi tile'.",
    footer =
        "%nThe grid and table are tbccsi's. Unlike it, this rewrites an existing tile file, and --save-tiles saves tiles, under tbccsi's names in he_tiles/.")
final class TbccsiTileCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = "--sample-id",
      required = true,
      paramLabel = "ID",
      description = "Names the picture of --plot.")
  private String sampleId;

  @Option(
      names = {"--input-slide", "--slide"},
      required = true,
      paramLabel = "FILE",
      description = "The slide.")
  private Path slideFile;

  @Option(
      names = "--work-dir",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write into.")
  private Path folder;

  @Option(
      names = "--tile-file",
      required = true,
      paramLabel = "CSV",
      description = "The table to write, relative to that folder.")
  private Path tileFile;

  @Mixin private QualityFlags quality;
  @Mixin private ImageFlags images;
  @Mixin private ThreadsOption threads;

  @Override
  public void run() {
    images.prepare();
    try (Slide slide = Slides.open(slideFile)) {
      SlideMain.warn(spec, slide.warning());
      TbccsiTiles found =
          TbccsiTiles.scan(slide, quality.fftCutoff(), quality.limits(), threads.count());
      SlideMain.warn(spec, found.warning());
      if (found.tiles().count() == 0) {
        SlideMain.warn(
            spec, Optional.of(slideFile + ": no tile has enough tissue; the table is empty"));
      }
      found.write(folder.resolve(tileFile));
      if (quality.plot()) {
        QualityPicture.write(
            folder.resolve(SafeNames.of(sampleId) + "_tile_qc.png"),
            slide,
            found.tiles(),
            found.statistics());
      }
      images.save(slide, found.tiles(), i -> found.imageFile(folder, i), threads.count());
      spec.commandLine()
          .getOut()
          .println(found.tiles().count() + " tiles in " + folder.resolve(tileFile));
    }
  }
}
