package org.slipstream.report.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.core.io.SafeNames;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.core.results.SlideCall;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.core.results.TileScores;
import org.slipstream.report.evidence.EvidenceWriter;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;
import org.slipstream.slide.quality.SlideQuality;
import org.slipstream.slide.store.SlideRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Draw a tiled slide's heatmap and telling tiles, and export them for QuPath.")
final class SlideEvidenceCommand implements Runnable {
  @Option(names = "--slide", required = true, paramLabel = "FILE", description = "The slide.")
  private Path slideFile;

  @Option(names = "--results", required = true, paramLabel = "DIR", description = "A run's outdir.")
  private Path results;

  @Option(
      names = "--id",
      required = true,
      paramLabel = "ID",
      description = "The slide's folder under slides/.")
  private String id;

  @Option(
      names = {"--outdir", "--output"},
      paramLabel = "DIR",
      description = "The outdir to write into (default: --results).")
  private @Nullable Path output;

  @Option(
      names = "--mpp",
      paramLabel = "UM",
      description = "µm per pixel; must be what the slide was tiled with.")
  private @Nullable Double mpp;

  @Mixin private ThreadsOption threads;

  @Override
  public void run() {
    if (!SafeNames.of(id).equals(id)) {
      throw new InputException("--id must be the name of a folder under slides/, not " + id);
    }
    ResultsFolder upstream = new ResultsFolder(results);
    SlideFolder store = upstream.slideFolder(id);
    double tiledAt = SlideRecord.read(store.record()).mpp();
    if (mpp != null && mpp != tiledAt) {
      throw new InputException(slideFile, "was tiled at " + tiledAt + " µm per pixel, not " + mpp);
    }
    Path folder = new ResultsFolder(output == null ? results : output).slide(id);
    try (Slide slide = Slides.open(slideFile)) {
      new EvidenceWriter(slide, store, folder, threads.count()).write(scoresToShow(upstream));
    }
  }

  /** A heatmap from a model that gave the slide no probability would only mislead. */
  private @Nullable TileScores scoresToShow(ResultsFolder upstream) {
    Path quality = upstream.slideFolder(id).quality();
    if (Files.exists(quality) && !SlideQuality.read(quality).usable()) {
      return null;
    }
    boolean predicted =
        Files.exists(upstream.slideCall(id)) && Files.exists(upstream.tileScores(id));
    return predicted && SlideCall.read(upstream.slideCall(id)).probability() != null
        ? TileScores.read(upstream.tileScores(id))
        : null;
  }
}
