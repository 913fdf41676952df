package org.slipstream.system;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Serves a folder on loopback, with index pages as Apache and nginx make them. */
final class WebServer implements AutoCloseable {
  private final Path root;
  private final HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
  // Nextflow asks whether a file exists by starting a download that it never reads.
  private final ExecutorService threads = Executors.newCachedThreadPool();

  WebServer(Path root) throws IOException {
    this.root = root;
    server.createContext("/", this::answer);
    server.setExecutor(threads);
    server.start();
  }

  String address(String name) {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/" + name;
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      Path path = root.resolve(exchange.getRequestURI().getPath().substring(1));
      if (!Files.exists(path)) {
        exchange.sendResponseHeaders(404, -1);
        return;
      }
      byte[] body = Files.isDirectory(path) ? index(path) : Files.readAllBytes(path);
      exchange.sendResponseHeaders(200, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private static byte[] index(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return Stream.concat(
              Stream.of("../", "?C=N;O=D"),
              files.map(file -> file.getFileName() + (Files.isDirectory(file) ? "/" : "")))
          .map(name -> "<a href=\"" + name.replace(" ", "%20") + "\">" + name + "</a>")
          .collect(Collectors.joining("\n"))
          .getBytes(StandardCharsets.UTF_8);
    }
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
