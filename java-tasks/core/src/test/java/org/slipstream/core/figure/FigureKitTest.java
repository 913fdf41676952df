package org.slipstream.core.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

class FigureKitTest {
  private static final String ODD = "<b>'%s & \"</script>";

  @TempDir Path folder;

  @Test
  void barsOfTwoSeriesStandAbreastAtTheirHeights() throws Exception {
    Plot plot = new Plot("", Axis.ofWholeNumbers("", 10, 11), new Axis("", 0, 4), 200, 100);
    plot.bars("", 0x111111, new double[] {10}, new double[] {1});
    plot.bars("", 0x222222, new double[] {10}, new double[] {4});

    assertThat(plot.draw().markup())
        .contains("<rect x='8' y='75' width='42' height='25' fill='#111111'/>")
        .contains("<rect x='50' y='0' width='42' height='100' fill='#222222'/>");
  }

  @Test
  void intervalsLieAlongNamedRowsFromTheTop() throws Exception {
    Plot plot = new Plot("", new Axis("", 0, 1), Axis.ofNames("", List.of("a", "b")), 100, 40);
    Svg drawn = plot.interval("", 0, 0, 0.7, 0.5, 0.9).draw();

    Element dot = (Element) parse(drawn).getElementsByTagName("circle").item(0);
    assertThat(dot.getAttribute("cx") + " " + dot.getAttribute("cy")).isEqualTo("70 10");
    assertThat(drawn.markup()).contains("M50 10L90 10");
  }

  @Test
  void aMissingValueBreaksALineAndAnyTextStaysText() throws Exception {
    Plot plot = new Plot(ODD + "\0", new Axis(ODD, 0, 4), new Axis(ODD, 0, 1), 40, 10);
    plot.line(ODD, 0, new double[] {0, 1, 2, 3, 4}, new double[] {0, 1, Double.NaN, 1, 0});

    assertThat(plot.draw().markup()).contains("M0 10L10 0M30 0L40 10").doesNotContain("NaN");
    assertThat(parse(plot.draw()).getDocumentElement().getTextContent()).contains(ODD + "?");
  }

  @Test
  void ticksOfAnyRangeAreFewAndInsideIt() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double span = Math.pow(10, random.nextDouble(-6, 9));
      double low = span * random.nextDouble(-50, 50);
      Axis axis = new Axis("", low, low + span);
      assertThat(axis.ticks()).hasSizeBetween(2, 7);
      assertThat(Arrays.stream(axis.ticks()).map(axis::share))
          .allMatch(s -> s > -1e-6 && s < 1.001);
    }
    assertThat(Axis.ofWholeNumbers("", 3, 4).ticks()).containsExactly(3, 4);
  }

  @Test
  void tilesLandOnTheirPixelsAndOverlapsAreAveraged() {
    TileMap map = new TileMap(4, 1, 400, 100, new long[] {0, 100}, new long[] {0, 0}, 200);

    assertThat(map.means(new float[] {1, 0})).containsExactly(1, 0.5f, 0, Float.NaN);
    BufferedImage painted = map.paint(null, tile -> tile + 1);
    assertThat(IntStream.range(0, 4).map(x -> painted.getRGB(x, 0) & 0xffffff))
        .containsExactly(1, 2, 2, 0xffffff);
    Legend legend = Legend.ofRamp(ColourMap.VIRIDIS, new Axis("score", 0, 1));
    assertThat(TileMap.figure("title", List.of(painted), legend).getRGB(20, 68) & 0xffffff).isOne();
  }

  @Test
  void aPageEscapesTextAndAllowsOnlyItsOwnScripts() throws IOException {
    Path file = folder.resolve("page.html");
    Page.document(ODD)
        .paragraph(ODD)
        .table(List.of(ODD), List.of(List.of(ODD)))
        .data("data", () -> Map.of("name", ODD))
        .module("1")
        .write(file);

    assertThat(Files.readString(file))
        .doesNotContain("<b>", "\"</script>")
        .contains("<td>&lt;b&gt;", "\\u003c/script>")
        .contains("script-src 'sha256-a4ayc/80/OGda4BO/1o/V0etpOqiLx1JwB5S3beHW0s='\"");
  }

  private static Document parse(Svg drawing) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(drawing.markup())));
  }
}
