package org.slipstream.report.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.slipstream.core.results.MsiStatus.INDETERMINATE;
import static org.slipstream.core.results.MsiStatus.MSI;
import static org.slipstream.core.results.MsiStatus.MSS;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slipstream.core.results.Outcome.State;
import org.slipstream.core.results.SlideCall;
import org.slipstream.core.results.Step;
import org.slipstream.core.testing.Browser;
import org.slipstream.core.testing.SharedData;
import org.slipstream.report.testing.AnalysisFixture;
import org.slipstream.report.testing.RunFixture;
import org.slipstream.report.testing.SlideFixture;
import org.slipstream.report.testing.SlideScreen;

class BrowserTest {
  private static final int DESKTOP = 1280;
  private static final int PHONE = 360;
  private static final String NAMES = "#patients tbody .patient-name";

  @TempDir private static Path shared;
  private static Browser browser;
  private static SlideScreen screen;
  private static RunFixture run;
  private static Path report;

  @BeforeAll
  static void start() throws Exception {
    browser = new Browser(Files.createDirectory(shared.resolve("profile")));
    screen = new SlideScreen(browser);
    run = new RunFixture(shared.resolve("results")).simulated().model(true);
    SlideFixture.addScored(
        run, "pictured", "painted", SlideFixture.paint(shared.resolve("painted.tif")));
    run.reads("pictured", MSS, 3).reads("thin", INDETERMINATE, 0);
    run.row("broken", "cut", null, null)
        .outcome("cut", Step.COUNT, State.FAILED, "<i>cut.bam</i> is truncated");
    RunFixture.AWKWARD_NAMES.forEach(name -> run.reads(name, MSS, 5).slide(name, MSS, 0.2));
    for (int i = 1; i <= 30; i++) {
      run.reads("p" + i, MSI, 40 + i).slide("p" + i, MSI, 0.99 - i / 100.0);
    }
    AnalysisFixture.add(run, "painted", "s5");
    run.report().assertSucceeded();
    report = run.file("report.html");
  }

  @AfterAll
  static void stop() throws InterruptedException {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void showsTheCohortWithoutErrorsOrRequests() {
    browser.open(report, DESKTOP);
    assertThat(browser.texts(".tally strong")).containsExactly("30", "10", "2", "1");
    assertThat(browser.texts("#cohort .notice").get(0)).contains("simulated");
    assertThat(browser.texts("#scores .mark")).hasSize(40);
    assertThat(browser.texts("#scores .ring")).hasSize(1);
    assertThat(browser.texts("#model h3")).contains("ROC", "Calibration", "Rule-out");
    assertThat(browser.texts("#model td")).containsExactly("<b>North</b>", "–");
    assertThat(browser.texts("#work .patient-name")).containsExactly("pictured", "thin", "broken");
    assertThat(browser.texts("#failures td"))
        .contains("count failed", "<i>cut.bam</i> is truncated");
    assertThat(browser.texts("#methods p").toString())
        .contains("42 patients", "dinov2-small", "5-fold");
    assertQuiet(report);
  }

  @Test
  void drawsTheComparisonAndEveryAnalysis() {
    browser.open(report, DESKTOP);
    assertThat(browser.texts("section:has(.blocks) > h2")).hasSize(8).contains("Slide quality");
    assertThat(browser.texts("#comparison svg circle")).hasSize(3);
    assertThat(browser.texts("#comparison svg text")).contains("resnet18, <i>linear</i>");
    assertThat(browser.texts("#survival svg text")).contains("1, lowest risk");
    assertThat(browser.texts("#zero-shot td")).contains("<b>stroma");
    assertQuiet(report);
  }

  @Test
  void sortsSearchesFiltersAndPages() {
    browser.open(report, DESKTOP);
    int score = browser.texts("#patients th button").indexOf("Score");
    browser.click("#patients th button", score);
    assertThat(browser.texts(NAMES)).startsWith("pictured").hasSize(25);
    browser.click("#patients th button", score);
    assertThat(browser.texts(NAMES)).startsWith("p30", "p29");
    browser.click("#patients .pager button", 1);
    assertThat(browser.texts(NAMES)).hasSize(17).endsWith("pictured", "thin", "broken");

    browser.click("#patients th button", 0);
    browser.type("#patients input", "P1");
    assertThat(browser.texts(NAMES)).startsWith("p1", "p10", "p11").hasSize(11);
    browser.type("#patients input", "muller");
    assertThat(browser.texts(NAMES)).containsExactly("Müller");
    browser.type("#patients input", "p");
    browser.click("#patients .switcher button", 4);
    assertThat(browser.texts(NAMES)).containsExactly("pictured");
    assertQuiet(report);
  }

  @Test
  void namesStayText() {
    browser.open(report, DESKTOP);
    assertThat(browser.texts(NAMES)).containsAll(RunFixture.AWKWARD_NAMES);
    for (String name : RunFixture.AWKWARD_NAMES) {
      openPatient(name);
      assertThat(browser.texts("#patient h1 bdi")).containsExactly(name);
      assertThat(browser.texts("#patient .loci figcaption").get(0)).startsWith("chr2:47,414,421");
      browser.evaluate("history.back()");
      browser.waitFor("!document.getElementById('cohort').hidden");
    }
    assertQuiet(report);
  }

  @Test
  void zoomsPansAndFindsATileOnTheSlide() {
    browser.open(report, DESKTOP);
    openPatient("pictured");
    screen.settle();
    assertThat(browser.texts(".verdict").get(0))
        .contains("Microsatellite stable", "disagrees", "Review");
    double width = browser.box(".slide-canvas", 0).path("width").asDouble();
    screen.press("+");
    assertThat(shownOfSlide("width")).isCloseTo(50, within(1.0));
    double left = shownOfSlide("left");
    browser.drag(".slide-map", 80);
    browser.waitFor(
        "parseFloat(document.querySelector('.locator div').style.left) < "
            + (left - 50 * 70 / width));

    browser.click(".gallery button", 0);
    screen.settle();
    JsonNode map = browser.box(".slide-canvas", 0);
    JsonNode tile =
        browser.evaluate("document.querySelector('.tile-frame').getBoundingClientRect().toJSON()");
    assertThat(tile.path("x").asDouble() + tile.path("width").asDouble() / 2)
        .isCloseTo(map.path("x").asDouble() + width / 2, within(3.0));
    assertThat(tile.path("height").asDouble() * 2.6)
        .isCloseTo(map.path("height").asDouble(), within(4.0));
    assertQuiet(report);
  }

  @Test
  void heatmapLiesOnPaintedTissue() throws IOException {
    assertHeatmapOnTissue(report, "pictured");
  }

  @Test
  void heatmapLiesOnTheTissueOfARealSlide(@TempDir Path folder) throws IOException {
    RunFixture real = new RunFixture(folder).model(true);
    SlideFixture.addScored(
        real, "real", "cmu", SharedData.path("slides/svs/CMU-1-Small-Region.svs"));
    real.report().assertSucceeded();
    assertHeatmapOnTissue(real.file("report.html"), "real");
  }

  @Test
  void picturesBesideThePageLoadOnDemand(@TempDir Path elsewhere) throws IOException {
    run.report("--pictures", "beside", "--output", elsewhere).assertSucceeded();
    Path page = elsewhere.resolve("report.html");
    browser.open(page, DESKTOP);
    assertQuiet(page);
    openPatient("pictured");
    browser.waitFor("document.querySelector('#patient').textContent.includes('are not there')");

    Path complete = Files.copy(page, run.file("beside.html"));
    browser.open(complete, DESKTOP);
    openPatient("pictured");
    screen.settle();
    assertThat(browser.requests())
        .anyMatch(url -> url.endsWith("slides/painted/evidence/probability.png"));
    assertThat(browser.requests()).allMatch(url -> url.startsWith("file:"));
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  void fitsAPhone() {
    String overflow = "document.documentElement.scrollWidth - document.documentElement.clientWidth";
    browser.open(report, PHONE);
    assertThat(browser.evaluate(overflow).asInt()).isZero();
    openPatient("pictured");
    screen.settle();
    assertThat(browser.evaluate(overflow).asInt()).isZero();
  }

  @Test
  void followsTheThemeAndPrintsEveryRowOnWhite() {
    String card = "getComputedStyle(document.querySelector('.card')).backgroundColor";
    browser.open(report, DESKTOP);
    String light = browser.evaluate(card).asText();
    browser.emulate("screen", "dark");
    assertThat(browser.evaluate(card).asText()).isNotEqualTo(light);
    browser.emulate("print", "dark");
    assertThat(browser.evaluate(card).asText()).isEqualTo(light);
    browser.evaluate("dispatchEvent(new Event('beforeprint'))");
    assertThat(browser.texts(NAMES)).hasSize(42);
    browser.emulate("screen", "dark");
    browser.click(".top-bar button", 0);
    assertThat(browser.evaluate(card).asText()).isEqualTo(light);
  }

  @Test
  void cohortsWithOneKindOfEvidenceOrNoneOpenToo(@TempDir Path folder) {
    RunFixture[] runs = {
      new RunFixture(folder.resolve("reads")).reads("one", MSI, 50),
      new RunFixture(folder.resolve("slides")).model(true).slide("one", MSS, 0.3),
      new RunFixture(folder.resolve("chance")).model(false).slide("one", MSS, 0.3),
      new RunFixture(folder.resolve("nothing")).row("one", "lost", null, "gone")
    };
    int[] marks = {1, 1, 0, 0};
    for (int i = 0; i < runs.length; i++) {
      runs[i].report().assertSucceeded();
      browser.open(runs[i].file("report.html"), DESKTOP);
      assertThat(browser.texts("#scores .mark")).hasSize(marks[i]);
      openPatient("one");
      assertThat(browser.texts("main").get(0)).doesNotContain("undefined", "NaN", "null");
      assertQuiet(runs[i].file("report.html"));
    }
  }

  @Test
  void aPublishedModelIsNamedAndItsScoreIsNeverCalledAProbability(@TempDir Path folder) {
    RunFixture scored = new RunFixture(folder).published();
    scored.slide(
        "low", new SlideCall(INDETERMINATE, 0.45, 500, false, false, false, "no threshold", 2, 2));
    scored.slide("high", new SlideCall(MSI, 0.83, 500, false, false, false, "", 1, 2));
    assertThat(scored.report().assertSucceeded().out()).contains("uncalibrated", "are shifted");
    browser.open(scored.file("report.html"), DESKTOP);
    assertThat(browser.texts("#cohort .notice"))
        .satisfiesExactly(
            model -> assertThat(model).contains("niehues2023", "colorectal", "uncalibrated"),
            batch -> assertThat(batch).contains("<b>North are shifted"));
    assertThat(browser.texts("#model").get(0)).contains("non-commercial", "Needs slipstream adapt");
    assertThat(browser.texts("#work td.prose").get(0))
        .isEqualTo("Uncalibrated score of 0.83, rank 1 of 2");
    assertThat(browser.texts("#scores .threshold")).isEmpty();
    openPatient("high");
    assertThat(browser.texts(".verdict h2")).containsExactly("Screening result: MSI suspected");
    assertThat(browser.texts("main").get(0))
        .doesNotContain("83%", "robability of", "P(MSI)", "than chance", "borderline", "undefined");
    assertQuiet(scored.file("report.html"));
  }

  /** Compares the screen with and without the heatmap: what changes must be the stained pixels. */
  private static void assertHeatmapOnTissue(Path page, String patient) throws IOException {
    browser.open(page, DESKTOP);
    openPatient(patient);
    screen.settle();
    BufferedImage plain = screen.switchMask().opacity(0).picture();
    BufferedImage painted = screen.opacity(1).picture();
    double tissue = 0;
    double heat = 0;
    double both = 0;
    for (int y = 0; y < plain.getHeight(); y++) {
      for (int x = 0; x < plain.getWidth(); x++) {
        Color colour = new Color(plain.getRGB(x, y));
        boolean stained =
            Color.RGBtoHSB(colour.getRed(), colour.getGreen(), colour.getBlue(), null)[1] > 0.1;
        boolean covered = painted.getRGB(x, y) != plain.getRGB(x, y);
        tissue += stained ? 1 : 0;
        heat += covered ? 1 : 0;
        both += stained && covered ? 1 : 0;
      }
    }

    assertThat(both / tissue).as("share of the tissue under the heatmap").isGreaterThan(0.95);
    assertThat(both / heat).as("share of the heatmap on tissue").isGreaterThan(0.8);
    assertQuiet(page);
  }

  private static void openPatient(String name) {
    browser.click(NAMES, browser.texts(NAMES).indexOf(name));
    browser.waitFor("document.querySelector('#patient h1')");
  }

  /** A side of the box on the small map, as a percentage of the slide. */
  private static double shownOfSlide(String side) {
    return browser
        .evaluate("parseFloat(document.querySelector('.locator div').style." + side + ")")
        .asDouble();
  }

  private static void assertQuiet(Path page) {
    assertThat(browser.errors()).isEmpty();
    assertThat(browser.requests()).containsExactly(page.toUri().toString());
  }
}
