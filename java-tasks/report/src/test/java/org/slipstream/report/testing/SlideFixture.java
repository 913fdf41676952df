package org.slipstream.report.testing;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.core.results.Step;
import org.slipstream.core.results.TileScores;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.report.cli.ReportMain;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.cli.SlideMain;
import org.slipstream.slide.tiff.PyramidWriter;
import org.slipstream.slide.tile.TileList;

/** Takes a slide through the real {@code tile} step, and gives its tiles made-up scores. */
public final class SlideFixture {
  public static final int WIDTH = 1536;
  public static final int HEIGHT = 1024;

  private SlideFixture() {}

  /** Tissue in an L at the top left, so that no flip or transposition maps it onto itself. */
  public static Path paint(Path file) {
    PyramidWriter.colour(WIDTH, HEIGHT, 0.5)
        .write(
            file,
            (left, top, width, height) -> {
              RgbImage image = RgbImage.white(width, height);
              for (int y = 0; y < height; y++) {
                for (int x = 0; x < width; x++) {
                  if (isTissue(left + x, top + y)) {
                    image.set(x, y, (x / 8 + y / 8) % 2 == 0 ? 0xb05a9c : 0xcc78b0);
                  }
                }
              }
              return image.pixels();
            });
    return file;
  }

  public static boolean isTissue(int x, int y) {
    return (y < 256 && x < 1280) || (x < 512 && y < 768);
  }

  public static TileList tile(RunFixture run, String id, Path slide) {
    Path folder = run.folder().slide(id);
    CommandRun.of(
            SlideMain.CLI,
            "segment",
            "--slide",
            slide,
            "--output",
            folder,
            "--min-tissue-area",
            0.1)
        .assertSucceeded();
    CommandRun.of(
            SlideMain.CLI,
            "tile",
            "--slide",
            slide,
            "--output",
            folder,
            "--mask",
            folder.resolve("mask.tif"))
        .assertSucceeded();
    return TileList.read(new SlideFolder(folder).firstTiling().tiles());
  }

  /** The probability rises from the left edge to 1 at {@code x = span}. */
  public static TileScores risingScores(TileList tiles, int span) {
    float[] probability = new float[tiles.count()];
    float[] attention = new float[tiles.count()];
    Arrays.fill(attention, 1f / tiles.count());
    for (int i = 0; i < tiles.count(); i++) {
      probability[i] = Math.min(1, (float) tiles.x(i) / span);
    }
    return new TileScores(
        tiles.geometry().extent(),
        IntStream.range(0, tiles.count()).mapToLong(tiles::x).toArray(),
        IntStream.range(0, tiles.count()).mapToLong(tiles::y).toArray(),
        attention,
        probability);
  }

  /** Adds a patient whose slide has a prediction and its evidence. */
  public static void addScored(RunFixture run, String patient, String id, Path slide) {
    TileList tiles = tile(run, id, slide);
    risingScores(tiles, 1024).write(run.folder().tileScores(id));
    run.predicted(patient, id, RunFixture.slideCall(MsiStatus.MSI, 0.9, tiles.count()));
    evidence(run, id, slide).assertSucceeded();
    run.ok(id, Step.EVIDENCE);
  }

  public static CommandRun evidence(RunFixture run, String id, Path slide) {
    return CommandRun.of(
        ReportMain.CLI,
        "slide-evidence",
        "--slide",
        slide,
        "--results",
        run.folder().root(),
        "--id",
        id);
  }
}
