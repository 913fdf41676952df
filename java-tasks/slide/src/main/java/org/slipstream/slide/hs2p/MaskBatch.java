package org.slipstream.slide.hs2p;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slipstream.core.InputException;
import org.slipstream.core.Version;
import org.slipstream.core.io.Digests;
import org.slipstream.core.io.Folders;
import org.slipstream.core.io.Json;
import org.slipstream.core.io.StoredFormat;
import org.slipstream.core.table.CsvWriter;
import org.slipstream.core.work.Batch;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;

/**
 * Writes the masks of many slides, skipping those whose slide, mask and settings have not changed.
 */
public final class MaskBatch {
  private static final StoredFormat FORMAT = new StoredFormat("mask-cache", 1);

  /** For each mask's file name, a checksum of all that it depends on. */
  record Manifest(Map<String, String> fingerprints) {}

  private final MaskRecipe recipe;
  private final Path manifestFile;
  private final Path summaryFile;
  private final Map<String, String> fingerprints = new ConcurrentHashMap<>();

  /**
   * {@code folder} holds the masks, and gets {@code summary.csv} and {@code cache_manifest.json}.
   */
  public MaskBatch(MaskRecipe recipe, Path folder) {
    this.recipe = recipe;
    manifestFile = folder.resolve("cache_manifest.json");
    summaryFile = folder.resolve("summary.csv");
  }

  /**
   * Processes every slide, whatever becomes of the others.
   *
   * @param masks each slide's mask file
   * @param details gets a line on each written level
   */
  public BatchResult run(
      Map<Path, Path> masks,
      boolean skipDone,
      int threads,
      Consumer<String> warnings,
      Consumer<String> details) {
    fingerprints.putAll(readManifest());
    Batch<Map.Entry<Path, Path>> batch =
        new Batch<>("Masking", "slides", List.copyOf(masks.entrySet()), this::save);
    batch.run(
        threads,
        threads,
        (job, attempt) -> {
          Path slide = job.getKey();
          Path mask = job.getValue();
          if (skipDone
              && Files.exists(slide)
              && Files.exists(mask)
              && fingerprint(slide, mask).equals(fingerprints.get(mask.getFileName().toString()))) {
            attempt.skip();
          } else {
            write(slide, mask, attempt.threads(), warnings)
                .forEach(line -> details.accept(mask + ": " + line));
          }
        });
    return BatchResult.of(batch, 0, summaryFile);
  }

  private List<String> write(Path slideFile, Path mask, int threads, Consumer<String> warnings) {
    try (Slide slide = Slides.open(slideFile)) {
      slide.warning().ifPresent(warnings);
      List<String> levels = recipe.write(slide, mask, threads, warnings);
      fingerprints.put(mask.getFileName().toString(), fingerprint(slideFile, mask));
      return levels;
    }
  }

  private void save(List<Batch.Row<Map.Entry<Path, Path>>> rows) {
    if (rows.stream().anyMatch(row -> row.state() == Batch.State.OK)) {
      Json.write(manifestFile, FORMAT, new Manifest(Map.copyOf(fingerprints)));
    }
    CsvWriter.write(
        summaryFile,
        List.of("slide_path", "output_path", "status", "traceback"),
        out -> {
          for (Batch.Row<Map.Entry<Path, Path>> row : rows) {
            out.row(
                row.item().getKey(),
                row.item().getValue(),
                row.state() == Batch.State.OK ? "success" : row.state(),
                row.message());
          }
        });
  }

  private String fingerprint(Path slide, Path mask) {
    return Digests.sha256(
        Version.current()
            + recipe
            + Stream.of(slide, mask)
                .map(Folders::real)
                .map(
                    file ->
                        file + " " + file.toFile().length() + " " + file.toFile().lastModified())
                .toList());
  }

  /** A manifest that is absent, damaged or hs2p's own only means that nothing is skipped. */
  private Map<String, String> readManifest() {
    try {
      return Json.read(manifestFile, FORMAT, Manifest.class).fingerprints();
    } catch (InputException unusable) {
      return Map.of();
    }
  }
}
