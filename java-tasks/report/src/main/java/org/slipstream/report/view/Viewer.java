package org.slipstream.report.view;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.report.calls.Findings;
import org.slipstream.report.page.HtmlReport;
import org.slipstream.report.run.Run;

/** A web server for one run, which only this machine can reach. It writes nothing. */
@Internal
public final class Viewer implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";

  /**
   * A web page can point a name of its own at this machine, and would then be allowed to read the
   * answers. Any port will do, since an SSH tunnel may change it.
   */
  private static final Pattern OWN_HOST =
      Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost|\\[::1])(:\\d{1,5})?");

  /** The slide, layer, halvings, column and row, as {@code slide-map.js} asks for them. */
  private static final Pattern PIECE =
      Pattern.compile("/zoom/([^/]+)/([a-z]+)/([12]?\\d)/(\\d{1,5})_(\\d{1,5})\\.(?:jpg|png)");

  private static final String TEXT = "text/plain; charset=utf-8";

  private final RunFiles files;
  private final RunSlides slides;
  private final byte[] page;
  private final Consumer<String> warnings;
  private final Set<String> told = ConcurrentHashMap.newKeySet();
  private final HttpServer server;
  private final ExecutorService threads;

  /**
   * Starts serving.
   *
   * @param slideFolder where the slides lie now, if they have moved
   * @param port 0 for any that is free
   */
  public Viewer(
      Run run, @Nullable Path slideFolder, int port, int threadCount, Consumer<String> warnings) {
    this.warnings = warnings;
    files = new RunFiles(run);
    slides = new RunSlides(run, slideFolder);
    page = HtmlReport.served(Findings.of(run), slides::zoom);
    List<String> lost = slides.problems();
    if (!lost.isEmpty()) {
      warnings.accept(
          lost.get(0) + (lost.size() > 1 ? " (and " + (lost.size() - 1) + " more slides)" : ""));
    }
    try {
      server = HttpServer.create(new InetSocketAddress(LOOPBACK, port), 0);
    } catch (IOException problem) {
      throw new InputException(
          "cannot listen on port " + port + ": " + problem.getMessage() + "; choose another --port",
          problem);
    }
    threads = Executors.newFixedThreadPool(threadCount);
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
  }

  public URI address() {
    InetSocketAddress bound = server.getAddress();
    return URI.create("http://" + bound.getHostString() + ":" + bound.getPort() + "/");
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Headers headers = exchange.getResponseHeaders();
      // Tomorrow this address may serve another run's patients.
      headers.set("Cache-Control", "no-store");
      headers.set("Cross-Origin-Resource-Policy", "same-origin");
      headers.set("X-Content-Type-Options", "nosniff");
      headers.set("X-Frame-Options", "DENY");
      List<String> hosts = exchange.getRequestHeaders().getOrDefault("Host", List.of());
      if (hosts.size() != 1 || !OWN_HOST.matcher(hosts.get(0)).matches()) {
        refuse(exchange, 403, "Open this report as " + address());
      } else if (!List.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
        headers.set("Allow", "GET, HEAD");
        refuse(exchange, 405, "This report can only be read.");
      } else if (!answer(exchange, Objects.toString(exchange.getRequestURI().getPath(), ""))) {
        refuse(exchange, 404, "This run has no such file.");
      }
    }
  }

  private boolean answer(HttpExchange exchange, String path) throws IOException {
    if (path.equals("/") || path.equals("/report.html")) {
      send(exchange, 200, "text/html; charset=utf-8", page);
      return true;
    }
    Matcher piece = PIECE.matcher(path);
    if (piece.matches()) {
      return sendPiece(exchange, piece);
    }
    Optional<Path> file = files.find(path.replaceFirst("^/", ""));
    if (file.isPresent()) {
      String type = URLConnection.guessContentTypeFromName(path);
      if (begin(
          exchange,
          200,
          Objects.toString(type, "application/octet-stream"),
          Files.size(file.get()))) {
        Files.copy(file.get(), exchange.getResponseBody());
      }
    }
    return file.isPresent();
  }

  private boolean sendPiece(HttpExchange exchange, Matcher piece) throws IOException {
    String layer = piece.group(2);
    try {
      Optional<byte[]> picture =
          slides.draw(
              piece.group(1),
              slide ->
                  slide.piece(
                      layer,
                      Integer.parseInt(piece.group(3)),
                      Integer.parseInt(piece.group(4)),
                      Integer.parseInt(piece.group(5))));
      if (picture.isPresent()) {
        send(exchange, 200, layer.equals("slide") ? "image/jpeg" : "image/png", picture.get());
      }
      return picture.isPresent();
    } catch (InputException problem) {
      String message = String.valueOf(problem.getMessage());
      if (told.add(message)) {
        warnings.accept(message);
      }
      refuse(exchange, 500, message);
      return true;
    }
  }

  private static void refuse(HttpExchange exchange, int status, String why) throws IOException {
    send(exchange, status, TEXT, (why + "\n").getBytes(StandardCharsets.UTF_8));
  }

  private static void send(HttpExchange exchange, int status, String type, byte[] body)
      throws IOException {
    if (begin(exchange, status, type, body.length)) {
      exchange.getResponseBody().write(body);
    }
  }

  /** Sends the headers, and says whether a body is to follow. */
  private static boolean begin(HttpExchange exchange, int status, String type, long length)
      throws IOException {
    boolean body = length > 0 && !exchange.getRequestMethod().equals("HEAD");
    exchange.getResponseHeaders().set("Content-Type", type);
    exchange.sendResponseHeaders(status, body ? length : -1);
    return body;
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdown();
    slides.close();
  }
}
