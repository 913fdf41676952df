package org.slipstream.core.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** Headless Chromium with one tab. A test that starts it is skipped if there is none. */
public final class Browser implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(90);
  private static final List<String> FLAGS =
      List.of(
          "--headless",
          "--disable-gpu",
          "--disable-quic",
          "--no-first-run",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync",
          "--no-proxy-server",
          "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
          "--remote-debugging-port=0");

  private final Process process;
  private final DevTools tab;

  /** Keeps its profile and log in {@code folder}. */
  public Browser(Path folder) throws IOException, InterruptedException {
    Optional<Path> chromium = find();
    assumeTrue(chromium.isPresent(), "needs Chromium or Chrome on the PATH");
    List<String> command = new ArrayList<>(List.of(chromium.get().toString()));
    command.addAll(FLAGS);
    if ("root".equals(System.getProperty("user.name"))) {
      command.add("--no-sandbox");
    }
    command.addAll(List.of("--user-data-dir=" + folder, "about:blank"));
    process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      tab = new DevTools(address(folder), PATIENCE);
      Stream.of("Page", "Runtime", "Log", "Network")
          .forEach(domain -> tab.call(domain + ".enable", Map.of()));
    } catch (IOException | InterruptedException | RuntimeException | AssertionError problem) {
      close();
      throw problem;
    }
  }

  private static Optional<Path> find() {
    return Stream.of("chromium", "chromium-browser", "google-chrome")
        .flatMap(
            name ->
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                    .map(folder -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  private URI address(Path folder) throws IOException, InterruptedException {
    Path portFile = folder.resolve("DevToolsActivePort");
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!Files.exists(portFile) || Files.readAllLines(portFile).size() < 2) {
      assertThat(process.isAlive() && Instant.now().isBefore(deadline))
          .as("Chromium starts: %s", Files.readString(folder.resolve("log")))
          .isTrue();
      Thread.sleep(50);
    }
    List<String> lines = Files.readAllLines(portFile);
    return URI.create("ws://127.0.0.1:" + lines.get(0) + lines.get(1));
  }

  /** Loads a page afresh in a light window of that width, and forgets earlier events. */
  public void open(Path page, int width) {
    open(page.toUri(), width);
  }

  /** As above, for a page that the test serves on 127.0.0.1. */
  public void open(URI page, int width) {
    tab.call("Page.navigate", Map.of("url", "about:blank"));
    waitFor("location.href === 'about:blank'");
    tab.call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 1000, "deviceScaleFactor", 1, "mobile", false));
    emulate("screen", "light");
    tab.events().clear();
    tab.call("Page.navigate", Map.of("url", page.toString()));
    waitFor("location.protocol !== 'about:' && document.readyState === 'complete'");
  }

  public void emulate(String media, String colourScheme) {
    tab.call(
        "Emulation.setEmulatedMedia",
        Map.of(
            "media",
            media,
            "features",
            List.of(Map.of("name", "prefers-color-scheme", "value", colourScheme))));
  }

  public JsonNode evaluate(String expression) {
    JsonNode reply =
        tab.call(
            "Runtime.evaluate",
            Map.of("expression", expression, "returnByValue", true, "awaitPromise", true));
    assertThat(reply.has("exceptionDetails")).as("%s gives %s", expression, reply).isFalse();
    return reply.path("result").path("value");
  }

  public void waitFor(String condition) {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!evaluate("Boolean(" + condition + ")").asBoolean()) {
      assertThat(Instant.now())
          .as("waiting for %s; errors: %s", condition, errors())
          .isBefore(deadline);
      evaluate("new Promise(resolve => setTimeout(resolve, 20))");
    }
  }

  /** The text of each element that the CSS selector finds. */
  public List<String> texts(String selector) {
    List<String> texts = new ArrayList<>();
    evaluate("[...document.querySelectorAll(`" + selector + "`)].map(each => each.textContent)")
        .forEach(text -> texts.add(text.asText()));
    return texts;
  }

  /** Clicks with the mouse, so that a covered or hidden element fails. */
  public void click(String selector, int index) {
    JsonNode box = box(selector, index);
    double x = box.path("x").asDouble() + box.path("width").asDouble() / 2;
    double y = box.path("y").asDouble() + box.path("height").asDouble() / 2;
    mouse("mousePressed", x, y);
    mouse("mouseReleased", x, y);
  }

  /** Moves the mouse to a point of the window. */
  public void hover(double x, double y) {
    tab.call("Input.dispatchMouseEvent", Map.of("type", "mouseMoved", "x", x, "y", y));
  }

  public void drag(String selector, int right) {
    JsonNode box = box(selector, 0);
    double x = box.path("x").asDouble() + box.path("width").asDouble() / 2;
    double y = box.path("y").asDouble() + box.path("height").asDouble() / 2;
    mouse("mousePressed", x, y);
    mouse("mouseMoved", x + right, y);
    mouse("mouseReleased", x + right, y);
  }

  /** Replaces a field's text. */
  public void type(String selector, String text) {
    click(selector, 0);
    evaluate("document.activeElement.select()");
    tab.call("Input.insertText", Map.of("text", text));
  }

  /** Scrolls an element into view and returns its rectangle in the window. */
  public JsonNode box(String selector, int index) {
    return evaluate(
        """
        (element => (element.scrollIntoView({block: "center"}), element.getBoundingClientRect().toJSON()))
        (document.querySelectorAll(`%s`)[%d])
        """
            .formatted(selector, index));
  }

  public BufferedImage screenshot() throws IOException {
    String png = tab.call("Page.captureScreenshot", Map.of()).path("data").asText();
    return ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(png)));
  }

  /** Uncaught exceptions, dialogs, and all that reached the console. */
  public List<String> errors() {
    return Stream.of(
            "Runtime.exceptionThrown",
            "Runtime.consoleAPICalled",
            "Log.entryAdded",
            "Page.javascriptDialogOpening")
        .flatMap(this::events)
        .map(JsonNode::toString)
        .toList();
  }

  /** Every address that the page asked for, apart from data that it holds itself. */
  public List<String> requests() {
    return events("Network.requestWillBeSent")
        .map(event -> event.path("request").path("url").asText())
        .filter(url -> !url.startsWith("data:"))
        .toList();
  }

  private Stream<JsonNode> events(String method) {
    return tab.events().stream()
        .filter(event -> event.path("method").asText().equals(method))
        .map(event -> event.path("params"));
  }

  private void mouse(String type, double x, double y) {
    tab.call(
        "Input.dispatchMouseEvent",
        Map.of("type", type, "x", x, "y", y, "button", "left", "clickCount", 1));
  }

  @Override
  public void close() throws InterruptedException {
    List<ProcessHandle> children = process.descendants().toList();
    try {
      if (tab != null) {
        tab.closeBrowser();
        process.waitFor(10, TimeUnit.SECONDS);
      }
    } finally {
      process.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
