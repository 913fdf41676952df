package org.slipstream.embed.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slipstream.core.features.FeatureSpace;
import org.slipstream.core.features.FeatureWriter;
import org.slipstream.core.numpy.Npy;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.core.table.Row;
import org.slipstream.core.table.TableReader;
import org.slipstream.core.testing.Browser;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.embed.cli.EmbedMain;
import org.slipstream.embed.store.TwoToneSlides;

class AnalysisCommandsTest {
  @TempDir static Path shared;
  private static Path stores;

  @TempDir Path folder;

  @BeforeAll
  static void embedSlides() {
    stores = TwoToneSlides.embedded(shared);
  }

  private static CommandRun run(String command, Path store, Object... more) {
    return CommandRun.of(
        EmbedMain.CLI,
        Stream.concat(Stream.of(command, "--store", store), Stream.of(more)).toArray());
  }

  private List<Row> table(String name) {
    return TableReader.requiring("slide").read(folder.resolve(name));
  }

  private Path featuresOnly(String id, String recipe, int tiles) {
    Path store = folder.resolve("bare").resolve(id);
    try (FeatureWriter writer =
        new FeatureWriter(
            store.resolve("e.features.arrow"),
            new FeatureSpace("e", recipe, 0, 0, 1),
            0,
            Map.of())) {
      IntStream.range(0, tiles).forEach(tile -> writer.add(100L * tile, 0, new float[] {tile}, 0));
      writer.commit();
    }
    return store.getParent();
  }

  @Test
  void clustersFollowTheTissueAcrossSlides() {
    run("cluster-tiles", stores, "--output", folder, "-k", 2, "--examples", 3, "--max-tiles", 16)
        .assertSucceeded();
    Map<String, Set<Boolean>> sidesByCluster =
        table("clusters.csv").stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.text("cluster"),
                    Collectors.mapping(
                        row -> row.integer("x") < TwoToneSlides.BORDER, Collectors.toSet())));
    assertThat(sidesByCluster.values()).containsExactlyInAnyOrder(Set.of(true), Set.of(false));
    assertThat(table("composition.csv")).hasSize(4).allMatch(row -> row.number("share") == 0.5);
    assertThat(distancesInFirstCluster("typical_tiles.csv"))
        .isEqualTo(distancesInFirstCluster("clusters.csv").stream().sorted().limit(3).toList());
    assertThat(folder.resolve("index.html"))
        .content()
        .contains("data:image/jpeg", "maps/b.cluster.jpg");
    assertThat(Npy.read(folder.resolve("centres.npy")).shape()).startsWith(2);
  }

  private List<Double> distancesInFirstCluster(String name) {
    return table(name).stream()
        .filter(row -> row.integer("cluster") == 1)
        .map(row -> row.number("distance"))
        .toList();
  }

  @Test
  void readyMadeFeaturesAreClusteredWithoutPictures() throws IOException {
    Path noSlides = Files.createDirectory(folder.resolve("inputs"));
    run("cluster-tiles", featuresOnly("a", "", 9), "--slide", noSlides, "--outdir", folder, "-k", 2)
        .assertSucceeded();
    assertThat(table("composition.csv")).hasSize(2);
  }

  @Test
  void featuresOfDifferentSpacesAreNeverMixed() {
    featuresOnly("a", "one", 5);
    run("cluster-tiles", featuresOnly("b", "other", 5), "--output", folder)
        .assertRefused("cannot be compared", "one", "other");
    run(
            "cluster-tiles",
            featuresOnly("b", "one", 5),
            "--store",
            featuresOnly("a", "one", 5),
            "--output",
            folder,
            "-k",
            6)
        .assertRefused("only 5");
    run("cluster-tiles", stores, folder.resolve("bare"), "--output", folder)
        .assertRefused("colour-texture, e", "--encoder");
  }

  @Test
  void featuresWithoutASlideAreAnalysedWithoutPictures() {
    CommandRun run =
        run("cluster-tiles", featuresOnly("a", "", 9), "--output", folder, "-k", 2)
            .assertSucceeded();
    assertThat(run.err()).contains("warning:", "without pictures");
    assertThat(folder.resolve("maps/a.cluster.jpg")).isNotEmptyFile();
  }

  @Test
  void aSampleIsEvenOverSlides() {
    featuresOnly("a", "", 3000);
    EmbeddedSlides slides =
        EmbeddedSlides.in(
            SlideFolder.findIn(List.of(featuresOnly("b", "", 1000))),
            null,
            List.of(),
            warning -> {});
    TileSample sample = TileSample.draw(slides, Metric.EUCLIDEAN, 1000, 1);
    assertThat(sample.tiles()).hasSize(1000).doesNotHaveDuplicates();
    assertThat(sample.tiles().stream().filter(tile -> tile.slide() == 1).count())
        .isBetween(200L, 300L);
    assertThat(100 * sample.points().get(999, 0)).isEqualTo((float) sample.tiles().get(999).x());
  }

  @ParameterizedTest
  @CsvSource({"pca,3", "tsne,2", "umap,3"})
  void plotsListEachTilesPosition(String method, int dimensions) {
    run(
            "plot-tiles",
            stores,
            "--output",
            folder.resolve("p.html"),
            "--method",
            method,
            "--dimensions",
            dimensions)
        .assertSucceeded();
    assertThat(table("p.positions.csv"))
        .hasSize(2 * TwoToneSlides.TILES)
        .allMatch(row -> row.cells().size() == 3 + dimensions);
  }

  @Test
  void aTableOfOtherSlidesCannotColourAPlot() throws IOException {
    Path labels = Files.writeString(folder.resolve("labels.csv"), "slide,label\nz,MSI\n");
    run("plot-tiles", stores, "--output", folder.resolve("p.html"), "--colour-by", labels)
        .assertRefused("labels.csv", "none of the plotted tiles");
  }

  @Test
  void thePageShowsTheTileUnderThePointerAndUsersTextAsText()
      throws IOException, InterruptedException {
    String label = "</script><b>bold</b>";
    Path labels =
        Files.writeString(
            folder.resolve("labels.csv"), "slide,label,age\na," + label + ",61.5\nb,plain,70.5\n");
    Path page = folder.resolve("p.html");
    run("plot-tiles", stores, "--output", page, "--method", "pca", "--colour-by", labels)
        .assertSucceeded();
    Row rightmost =
        Collections.max(
            table("p.positions.csv"), Comparator.comparingDouble(row -> row.number("axis_1")));
    try (Browser browser = new Browser(Files.createDirectory(folder.resolve("browser")))) {
      browser.open(page, 1200);
      assertThat(browser.texts("#legend button")).containsExactly(label + " (12)", "plain (12)");
      JsonNode dot = browser.evaluate(RIGHTMOST_DOT);
      browser.hover(dot.path("x").asDouble(), dot.path("y").asDouble());
      browser.waitFor(
          "!document.getElementById('tile').hidden && document.getElementById('picture').naturalWidth > 0");
      assertThat(browser.texts("#caption").get(0))
          .contains(
              "slide: " + rightmost.text("slide"),
              "x " + rightmost.text("x") + ", y " + rightmost.text("y"));
      assertThat(browser.errors()).isEmpty();
      assertThat(browser.requests()).containsExactly(page.toUri().toString());
    }
  }

  /** Finds the rightmost coloured pixel of the plot; axes and their labels are grey. */
  private static final String RIGHTMOST_DOT =
      """
      (plot => {
        const pixels = plot.getContext("2d").getImageData(0, 0, plot.width, plot.height).data;
        for (let x = plot.width - 1; x >= 0; x--) {
          for (let y = 0, at = 4 * x; y < plot.height; y++, at += 4 * plot.width) {
            if (pixels[at + 3] > 100 && Math.abs(pixels[at] - pixels[at + 2]) > 100) {
              return {x, y: y + 2 + plot.getBoundingClientRect().top};
            }
          }
        }
      })(document.getElementById("plot"))
      """;
}
