package org.slipstream.report.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Point;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.figure.ColourMap;
import org.slipstream.core.testing.Browser;
import org.slipstream.core.testing.CommandRun;
import org.slipstream.report.cli.ReportMain;
import org.slipstream.report.testing.RunFixture;
import org.slipstream.report.testing.SlideFixture;
import org.slipstream.report.testing.SlideScreen;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.tiff.PyramidWriter;

class ViewerTest {
  private static final int WIDTH = 4700;
  private static final int HEIGHT = 1100;
  private static final Point MARK = new Point(WIDTH / 2 + 200, HEIGHT / 2 - 40);
  private static final int MARK_SIDE = 6;

  @TempDir private static Path folder;
  private static RunFixture run;
  private static Path slide;
  private static Viewer viewer;

  @BeforeAll
  static void serve() throws IOException {
    slide = paint(folder.resolve("scan.tif"));
    run = new RunFixture(folder.resolve("results")).model(true);
    SlideFixture.addScored(run, "one", "scan", slide);
    run.report().assertSucceeded();
    viewer = new Viewer(run.findings().run(), null, 0, 2, warning -> {});
  }

  @AfterAll
  static void stop() {
    viewer.close();
  }

  /** A band of tissue whose stripes are one pixel wide, so that only level 0 holds them. */
  private static Path paint(Path file) {
    PyramidWriter.colour(WIDTH, HEIGHT, 0.5)
        .write(
            file,
            (left, top, width, height) -> {
              RgbImage image = RgbImage.white(width, height);
              for (int x = 0; x < width; x++) {
                image.fill(x, 256 - top, 1, 768, (left + x) % 2 == 0 ? 0xa04a8c : 0xdc88c0);
              }
              // Without coarser detail too, the slide would count as out of focus.
              for (int y = 262; y < 1024; y += 16) {
                image.fill(0, y - top, width, 4, 0x783070);
              }
              image.fill(MARK.x - left, MARK.y - top, MARK_SIDE, MARK_SIDE, 0);
              return image.pixels();
            });
    return file;
  }

  @Test
  void aBrowserZoomsToLevelZeroUnderTheMaskAndHeatmap(@TempDir Path profile) throws Exception {
    try (Browser browser = new Browser(profile)) {
      browser.open(URI.create(viewer.address() + "#patient=one"), 1280);
      SlideScreen screen = new SlideScreen(browser).settle().press("None");
      assertThat(stripeContrast(screen.picture())).isLessThan(5);

      BufferedImage bare = screen.press("1:1").picture();
      assertThat(stripeContrast(bare)).isGreaterThan(40);
      int x = bare.getWidth() / 2 + MARK.x - WIDTH / 2 + MARK_SIDE / 2;
      int y = bare.getHeight() / 2 + MARK.y - HEIGHT / 2 + MARK_SIDE / 2;
      assertThat(green(bare, x, y)).as("the mark, where the slide has it").isLessThan(30);
      assertThat(green(bare, x + MARK_SIDE, y)).isGreaterThan(50);

      BufferedImage heat = screen.press("Probability").opacity(1).picture();
      assertThat(heat.getRGB(x + 40, y) & 0xffffff).isEqualTo(ColourMap.MSS_TO_MSI.rgb(1));
      assertThat(browser.requests())
          .allMatch(url -> url.startsWith(viewer.address().toString()))
          .anyMatch(url -> url.contains("/slide/0/"))
          .anyMatch(url -> url.contains("/tissue/0/"))
          .anyMatch(url -> url.contains("/probability/0/"));
      assertThat(browser.errors()).isEmpty();
    }
  }

  @Test
  void piecesOfEveryLayerLineUpAtEveryScale() throws IOException {
    for (int halvings = 0; halvings < 5; halvings++) {
      int edge = 256 >> halvings;
      for (String layer : List.of("slide", "tissue", "probability", "attention")) {
        BufferedImage piece =
            get(viewer, "/zoom/scan/" + layer + "/" + halvings + "/0_0.png").image();
        int firstChange = 0;
        while (!isTissue(layer, piece.getRGB(100, firstChange))) {
          firstChange++;
        }
        assertThat(firstChange)
            .as("%s, halved %d times", layer, halvings)
            .isCloseTo(edge, within(1 + (16 >> halvings)));
      }
    }
    BufferedImage corner = get(viewer, "/zoom/scan/slide/0/9_2.jpg").image();
    assertThat(List.of(corner.getWidth(), corner.getHeight()))
        .containsExactly(WIDTH - 9 * 512 + 1, HEIGHT - 2 * 512 + 1);
    assertThat(get(viewer, "/zoom/scan/slide/13/0_0.jpg").image().getWidth()).isOne();
  }

  @Test
  void answersOnlyOnLoopbackAndToItsOwnName() throws IOException {
    assertThat(viewer.address().getHost()).isEqualTo("127.0.0.1");
    for (String host : List.of("localhost:8080", "127.0.0.1", "[::1]:1")) {
      assertThat(ask(viewer, "GET /", host).status).as(host).isEqualTo(200);
    }
    for (String host :
        List.of("other.test", "localhost.other.test", "127.0.0.1.other.test:80", "")) {
      assertThat(ask(viewer, "GET /calls.csv", host).status).as(host).isEqualTo(403);
    }
    assertThat(ask(viewer, "DELETE /calls.csv", "localhost").status).isEqualTo(405);
  }

  @Test
  void servesOnlyTheRunsOwnFiles() throws IOException {
    Path other = Files.writeString(folder.resolve("other.csv"), "private");
    run.write("notes.txt", "private").write("slides/earlier/slide.json", "private");
    Files.createSymbolicLink(run.file("slides/scan/link.csv"), other);
    assertThat(get(viewer, "/calls.csv").text()).startsWith("patient,status");
    assertThat(get(viewer, "/slides/scan/tiles.geojson").status).isEqualTo(200);
    for (String path :
        List.of(
            "/notes.txt",
            "/slides/earlier/slide.json",
            "/slides/scan/link.csv",
            "/slides/scan/",
            "/slides/scan/../../notes.txt",
            "/%2e%2e/other.csv",
            "/%2f" + other.toString().substring(1),
            "/%00",
            "/zoom/earlier/slide/0/0_0.jpg",
            "/zoom/scan/label/0/0_0.png",
            "/zoom/scan/slide/0/10_0.jpg",
            "/zoom/scan/slide/29/99999_0.jpg")) {
      assertThat(get(viewer, path).status).as(path).isEqualTo(404);
    }
  }

  @Test
  void aMovedOrReplacedSlideIsNamed(@TempDir Path elsewhere) throws IOException {
    List<String> warnings = new CopyOnWriteArrayList<>();
    Path moved = Files.move(slide, elsewhere.resolve("scan.svs"));
    try (Viewer lost = new Viewer(run.findings().run(), null, 0, 1, warnings::add);
        Viewer told = new Viewer(run.findings().run(), elsewhere, 0, 1, warnings::add)) {
      assertThat(get(lost, "/").text()).contains("name its folder with --slides");
      assertThat(get(told, "/zoom/scan/slide/0/0_0.jpg").status).isEqualTo(200);
    } finally {
      Files.move(moved, slide);
    }
    SlideFixture.paint(moved);
    try (Viewer wrong = new Viewer(run.findings().run(), elsewhere, 0, 1, warnings::add)) {
      assertThat(get(wrong, "/zoom/scan/slide/0/0_0.jpg").status).isEqualTo(500);
    }
    assertThat(warnings)
        .hasSize(2)
        .last()
        .asString()
        .contains("is not the slide that the run read");
  }

  @Test
  void refusesABusyPortAndAFolderWithoutResults(@TempDir Path empty) {
    int port = viewer.address().getPort();
    assertThat(CommandRun.of(ReportMain.CLI, "view", run.file(""), "--port", port).err())
        .contains("cannot listen on port " + port);
    assertThat(CommandRun.of(ReportMain.CLI, "view", empty).err()).contains("no slide's folder");
  }

  private static boolean isTissue(String layer, int argb) {
    return switch (layer) {
      case "slide" -> (argb >> 8 & 0xff) < 180;
      case "tissue" -> argb >>> 24 == 0;
      default -> argb >>> 24 != 0;
    };
  }

  private static int green(BufferedImage picture, int x, int y) {
    return picture.getRGB(x, y) >> 8 & 0xff;
  }

  private static int stripeContrast(BufferedImage picture) {
    int x = picture.getWidth() / 2;
    int y = picture.getHeight() / 2 + 10;
    return Math.abs(green(picture, x, y) - green(picture, x + 1, y));
  }

  private record Reply(int status, String text) {
    BufferedImage image() throws IOException {
      return ImageIO.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.ISO_8859_1)));
    }
  }

  private static Reply get(Viewer server, String path) throws IOException {
    return ask(server, "GET " + path, server.address().getAuthority());
  }

  /** By hand, since HTTP clients tidy paths and choose the Host header themselves. */
  private static Reply ask(Viewer server, String request, String host) throws IOException {
    try (Socket socket = new Socket(server.address().getHost(), server.address().getPort())) {
      socket
          .getOutputStream()
          .write(
              (request + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n")
                  .getBytes(StandardCharsets.UTF_8));
      String[] parts =
          new String(socket.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1)
              .split("\r\n\r\n", 2);
      return new Reply(Integer.parseInt(parts[0].substring(9, 12)), parts[1]);
    }
  }
}
