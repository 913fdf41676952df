package org.slipstream.slide.hs2p;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.work.Batch;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;

/** One run of hs2p's tiling or sampling over a list of slides. */
public final class Hs2pRun {

  private final Settings settings;
  private final Parameters parameters;
  private final @Nullable CurrentParameters current;
  private final boolean sampling;
  private final boolean draws;
  private final Optional<Path> finishedCoordinates;
  private final Path output;
  private final ProcessList slides;

  /**
   * Checks the settings and the list of slides.
   *
   * @param outputDir replaces the setting of that name
   * @param dated whether results go into a folder named by the time, as is hs2p's default
   */
  public Hs2pRun(Settings settings, boolean sampling, @Nullable Path outputDir, boolean dated) {
    this.settings = settings;
    this.sampling = sampling;
    current = settings.isCurrent() ? CurrentParameters.of(settings) : null;
    parameters = current != null ? current.shared() : Parameters.of(settings);
    draws = current == null && settings.flag("visualize");
    finishedCoordinates = settings.text("tiling.read_coordinates_from").map(Path::of);
    if (sampling && current != null && !current.sampling()) {
      throw new InputException(
          settings.file(),
          "tiling.masks names no class but tissue, so --sampling has nothing to sample");
    }
    if (sampling && current == null && parameters.classes().sampled().isEmpty()) {
      throw new InputException(
          settings.file(),
          "no class of pixel_mapping has a tissue_percentage, so nothing would be sampled");
    }
    Path root = outputDir != null ? outputDir : Path.of(settings.text("output_dir").orElse("."));
    boolean resumes = settings.flag("resume");
    output =
        root.resolve(
            resumes
                ? settings.text("resume_dirname").orElse("")
                : dated
                    ? LocalDateTime.now().format(DateTimeFormatter.ofPattern("yyyy-MM-dd_HH_mm"))
                    : "");
    String csv =
        settings
            .text("csv")
            .orElseThrow(
                () -> new InputException(settings.file(), "csv, the list of slides, is not set"));
    slides =
        new ProcessList(
            ProcessList.locate(csv, settings.file()), output, sampling, current != null);
    if (resumes && current != null && !settings.tilesAs(output.resolve("config.yaml"))) {
      throw new InputException(
          output, "holds a run with other settings under tiling, so it cannot be resumed");
    } else if (resumes) {
      slides.resume();
    } else if (dated && Files.exists(slides.file())) {
      throw new InputException(
          output, "holds a run of this same minute; wait, or choose another --output-dir");
    }
  }

  /** Processes every unfinished slide, whatever becomes of the others. */
  public BatchResult run(int threads, Consumer<String> warnings) {
    List<ProcessList.Entry> pending = slides.unfinished();
    int atOnce = Math.min(threads, settings.integer("speed.num_workers", 0, 100_000));
    settings.write(output.resolve("config.yaml"));
    Batch<ProcessList.Entry> batch =
        new Batch<>(sampling ? "Sampling" : "Tiling", "slides", pending, slides::write)
            .run(atOnce, threads, (entry, attempt) -> process(entry, attempt.threads(), warnings));
    return BatchResult.of(batch, slides.size() - pending.size(), slides.file());
  }

  private void process(ProcessList.Entry entry, int threads, Consumer<String> warnings) {
    try (Slide slide = Slides.open(entry.slide())) {
      slide.warning().ifPresent(warnings);
      if (current != null) {
        slides.note(
            entry,
            new CurrentJob(slide, entry, settings, current, output, threads, warnings).run());
        return;
      }
      SlideJob job = new SlideJob(slide, entry.name(), parameters, output, draws, threads);
      if (!sampling && finishedCoordinates.isPresent()) {
        job.drawFinished(finishedCoordinates.get());
        return;
      }
      double mpp = slide.mpp(entry.mpp());
      Hs2pTiler tiler = new Hs2pTiler(slide, mpp, parameters, threads, warnings);
      try (UserMask mask = entry.mask() == null ? null : new UserMask(entry.mask(), slide, mpp)) {
        if (!sampling) {
          job.tile(tiler, mask);
        } else if (mask == null) {
          throw new InputException(entry.slide(), "has no mask_path, which sampling needs");
        } else {
          job.sample(tiler, mask);
        }
      }
    }
  }
}
