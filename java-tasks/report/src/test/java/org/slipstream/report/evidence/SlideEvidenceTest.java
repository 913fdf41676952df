package org.slipstream.report.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.figure.ColourMap;
import org.slipstream.core.io.Json;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.SlideCall;
import org.slipstream.core.results.TileScores;
import org.slipstream.report.testing.RunFixture;
import org.slipstream.report.testing.SlideFixture;
import org.slipstream.slide.Origin;
import org.slipstream.slide.tile.TileGeometry;
import org.slipstream.slide.tile.TileList;

class SlideEvidenceTest {
  @TempDir private static Path shared;
  private static Path slide;
  @TempDir private Path folder;

  @BeforeAll
  static void paintSlide() {
    slide = SlideFixture.paint(shared.resolve("painted.tif"));
  }

  @Test
  void drawsEachTileWhereItLiesInItsOwnColour() throws IOException {
    RunFixture run = new RunFixture(folder);
    SlideFixture.addScored(run, "p", "s", slide);
    Path store = run.folder().slide("s");
    SlideEvidence evidence = SlideEvidence.read(store);
    assertThat(evidence.pictures())
        .allSatisfy(name -> assertThat(store.resolve(name)).isNotEmptyFile());
    assertThat(evidence.mostSuspicious().get(0).x()).isGreaterThanOrEqualTo(1024);
    assertThat(evidence.leastSuspicious().get(0).x()).isZero();
    assertThat(evidence.mostSuspicious()).doesNotContainAnyElementsOf(evidence.leastSuspicious());

    BufferedImage heatmap = ImageIO.read(store.resolve(SlideEvidence.PROBABILITY_OVERLAY).toFile());
    assertThat(at(heatmap, 100, 600)).isEqualTo(0xff000000 | ColourMap.MSS_TO_MSI.rgb(0));
    assertThat(at(heatmap, 1150, 100)).isEqualTo(0xff000000 | ColourMap.MSS_TO_MSI.rgb(1));
    assertThat(at(heatmap, 1150, 700) >>> 24).isZero();
    BufferedImage tissue = ImageIO.read(store.resolve(SlideEvidence.TISSUE_OVERLAY).toFile());
    assertThat(at(tissue, 100, 600) >>> 24).isZero();
    assertThat(at(tissue, 1150, 700) >>> 24).isPositive();
  }

  @Test
  void aSlideWithoutAProbabilityGetsNoHeatmap() {
    RunFixture run = new RunFixture(folder);
    SlideFixture.risingScores(SlideFixture.tile(run, "s", slide), 1024)
        .write(run.folder().tileScores("s"));
    new SlideCall(MsiStatus.INDETERMINATE, null, 9, true, false, false, "chance")
        .write(run.folder().slideCall("s"));
    SlideFixture.evidence(run, "s", slide).assertSucceeded();
    assertThat(SlideEvidence.read(run.folder().slide("s")).pictures())
        .containsExactly(SlideEvidence.OVERVIEW, SlideEvidence.TISSUE_OVERLAY);
    assertThat(run.file("slides/s/heatmap.geojson")).doesNotExist();
    assertThat(run.file("slides/s/tiles.geojson")).content().doesNotContain("measurements");
  }

  @Test
  void refusesScoresOfAnotherSlideAndIdsThatArePaths() {
    RunFixture run = new RunFixture(folder);
    SlideFixture.addScored(run, "p", "s", slide);
    new TileScores(256, new long[] {90_000}, new long[] {0}, new float[] {1}, new float[] {1})
        .write(run.folder().tileScores("s"));
    SlideFixture.evidence(run, "s", slide).assertRefused("another slide");
    SlideFixture.evidence(run, "../s", slide).assertRefused("--id");
  }

  @Test
  void scoresOfASecondEncoderAreDrawnOnItsOwnTiles() {
    RunFixture run = new RunFixture(folder);
    SlideFixture.addScored(run, "p", "s", slide);
    TileList larger =
        new TileList(new TileGeometry(0.5, 1, 256, 512), new int[] {0, 512}, new int[] {0, 0});
    SlideFixture.risingScores(larger, 512).write(run.folder().tileScores("s"));
    SlideFixture.evidence(run, "s", slide).assertRefused("another slide or tiling");

    larger.write(run.folder().slideFolder("s").furtherTiling(256, 1).tiles());
    SlideFixture.evidence(run, "s", slide).assertSucceeded();
    assertThat(SlideEvidence.read(run.folder().slide("s")).tileExtent()).isEqualTo(512);
  }

  @Test
  void picturesAreEmbeddedUntilTheyAreTooLargeToMail() throws IOException {
    RunFixture run = new RunFixture(folder).model(true);
    SlideFixture.addScored(run, "p", "s", slide);
    run.report().assertSucceeded();
    assertThat(run.file("report.html"))
        .content()
        .contains("data:image/jpeg;base64,")
        .doesNotContain("slides/s/");

    try (RandomAccessFile picture =
        new RandomAccessFile(run.file("slides/s/evidence/overview.jpg").toFile(), "rw")) {
      picture.setLength(14_000_000);
    }
    run.report().assertSucceeded();
    assertThat(run.file("report.html"))
        .content()
        .contains("slides/s/evidence/overview.jpg")
        .doesNotContain("data:image/jpeg");
  }

  @Test
  void heatmapRegionsCoverExactlyTheirTilesInQuPathsCoordinates() {
    Random random = new Random(3);
    int[] cells =
        IntStream.range(0, 900).filter(cell -> cell == 0 || random.nextInt(10) > 0).toArray();
    TileList tiles =
        new TileList(
            new TileGeometry(0.5, 0.5, 10, 10),
            IntStream.of(cells).map(cell -> 500 + cell % 30 * 10).toArray(),
            IntStream.of(cells).map(cell -> 70 + cell / 30 * 10).toArray());
    TileScores scores = SlideFixture.risingScores(tiles, 1);
    int unstable = 0;
    for (int i = 0; i < cells.length; i++) {
      scores.probability()[i] = random.nextInt(4) == 0 ? 1 : 0.1f;
      unstable += scores.probability()[i] == 1 ? 1 : 0;
    }
    QuPathExport export = new QuPathExport(tiles, new Origin(500, 70));
    export.writeTiles(folder.resolve("tiles.geojson"), scores);
    export.writeHeatmap(folder.resolve("heatmap.geojson"), scores);

    JsonNode squares = Json.readTree(folder.resolve("tiles.geojson")).path("features");
    assertThat(squares).hasSize(cells.length);
    assertThat(squares.at("/0/geometry/coordinates").toString())
        .isEqualTo("[[[0,0],[0,10],[10,10],[10,0],[0,0]]]");
    assertThat(squares.at("/0/properties/measurements/MSI probability").floatValue())
        .isEqualTo(scores.probability()[0]);
    JsonNode bands = Json.readTree(folder.resolve("heatmap.geojson")).path("features");
    assertThat(bands.findValuesAsText("name"))
        .containsExactly("MSI probability 0-20%", "MSI probability 80-100%");
    assertThat(area(bands.get(0))).isEqualTo(100.0 * (cells.length - unstable));
    assertThat(area(bands.get(1))).isEqualTo(100.0 * unstable);
  }

  @Test
  void equalAttentionGetsEqualColour() {
    assertThat(Heatmap.ranks(new float[] {0.9f, 1e-9f, 0.05f, 0.05f}))
        .containsExactly(new float[] {0.875f, 0.125f, 0.5f, 0.5f}, offset(1e-6f));
  }

  private static int at(BufferedImage layer, int x, int y) {
    return layer.getRGB(
        x * layer.getWidth() / SlideFixture.WIDTH, y * layer.getHeight() / SlideFixture.HEIGHT);
  }

  /** The shoelace formula over a MultiPolygon, whose later rings are holes. */
  private static double area(JsonNode feature) {
    double area = 0;
    for (JsonNode polygon : feature.at("/geometry/coordinates")) {
      for (int ring = 0; ring < polygon.size(); ring++) {
        JsonNode corners = polygon.get(ring);
        double twice = 0;
        for (int i = 1; i < corners.size(); i++) {
          JsonNode from = corners.get(i - 1);
          JsonNode to = corners.get(i);
          twice +=
              from.get(0).asDouble() * to.get(1).asDouble()
                  - to.get(0).asDouble() * from.get(1).asDouble();
        }
        area += (ring == 0 ? 0.5 : -0.5) * Math.abs(twice);
      }
    }
    return area;
  }
}
