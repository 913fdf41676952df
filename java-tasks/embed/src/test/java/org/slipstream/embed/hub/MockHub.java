package org.slipstream.embed.hub;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.slipstream.core.io.Digests;

/** A hub on the loopback interface that, like the real one, redirects to separate storage. */
final class MockHub implements AutoCloseable {
  static final String COMMIT = "0123456789abcdef0123456789abcdef01234567";

  final Map<String, byte[]> files = new ConcurrentHashMap<>();
  final Map<String, String> claimedChecksums = new ConcurrentHashMap<>();

  /** The Range and Authorization headers of each request to the storage. */
  final List<String> storageRequests = new CopyOnWriteArrayList<>();

  volatile String requiredToken;
  volatile int mostBytesPerReply = Integer.MAX_VALUE;
  volatile int outagesLeft;
  volatile boolean ignoresRanges;

  /** Answers as for a file outside LFS: a relative redirect that states no size. */
  volatile boolean redirectsWithinHub;

  private final HttpServer hub = serve(this::resolve);
  private final HttpServer storage = serve(this::send);

  MockHub() throws IOException {}

  private static HttpServer serve(HttpHandler handler) throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    server.createContext("/", handler);
    server.start();
    return server;
  }

  String endpoint() {
    return addressOf(hub);
  }

  String storageAddress(String name) {
    return addressOf(storage) + "/" + name;
  }

  private static String addressOf(HttpServer server) {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  private void resolve(HttpExchange exchange) throws IOException {
    if (redirectsWithinHub) {
      sendSmall(exchange);
      return;
    }
    String name = exchange.getRequestURI().getPath().replaceFirst("^/lab/model/resolve/main/", "");
    String authorization = exchange.getRequestHeaders().getFirst("Authorization");
    int status = 302;
    if (outagesLeft-- > 0) {
      status = 503;
    } else if (requiredToken != null && !("Bearer " + requiredToken).equals(authorization)) {
      exchange.getResponseHeaders().add("X-Error-Code", "GatedRepo");
      status = authorization == null ? 401 : 403;
    } else if (!files.containsKey(name)) {
      exchange.getResponseHeaders().add("X-Error-Code", "EntryNotFound");
      status = 404;
    } else {
      byte[] content = files.get(name);
      String checksum = HexFormat.of().formatHex(Digests.newSha256().digest(content));
      Map.of(
              "Location", addressOf(storage) + "/" + name + "?signature=secret",
              "X-Repo-Commit", COMMIT,
              "X-Linked-Size", "" + content.length,
              "X-Linked-Etag", '"' + claimedChecksums.getOrDefault(name, checksum) + '"')
          .forEach(exchange.getResponseHeaders()::add);
    }
    exchange.getResponseHeaders().add("Connection", "close");
    exchange.sendResponseHeaders(status, -1);
    exchange.close();
  }

  private void sendSmall(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    byte[] content = files.get(path.substring(path.lastIndexOf('/') + 1));
    String checksum = '"' + HexFormat.of().formatHex(Digests.newSha256().digest(content)) + '"';
    boolean resolved = path.startsWith("/api/resolve-cache/");
    byte[] body = resolved ? content : "Temporary Redirect".getBytes(StandardCharsets.US_ASCII);
    Map<String, String> headers =
        resolved
            ? Map.of("ETag", checksum)
            : Map.of("X-Linked-Etag", checksum, "Location", "/api/resolve-cache" + path);
    headers.forEach(exchange.getResponseHeaders()::add);
    exchange.getResponseHeaders().add("X-Repo-Commit", COMMIT);
    exchange.getResponseHeaders().add("Content-Length", "" + body.length);
    exchange.getResponseHeaders().add("Connection", "close");
    boolean head = exchange.getRequestMethod().equals("HEAD");
    exchange.sendResponseHeaders(resolved ? 200 : 307, head ? -1 : body.length);
    if (!head) {
      exchange.getResponseBody().write(body);
    }
    exchange.close();
  }

  private void send(HttpExchange exchange) throws IOException {
    String range = exchange.getRequestHeaders().getFirst("Range");
    storageRequests.add(range + " " + exchange.getRequestHeaders().getFirst("Authorization"));
    byte[] content = files.get(exchange.getRequestURI().getPath().substring(1));
    if (exchange.getRequestMethod().equals("HEAD")) {
      exchange.getResponseHeaders().add("Content-Length", "" + content.length);
      exchange.getResponseHeaders().add("Connection", "close");
      exchange.sendResponseHeaders(200, -1);
      exchange.close();
      return;
    }
    int from = range == null || ignoresRanges ? 0 : Integer.parseInt(range.replaceAll("\\D", ""));
    exchange.sendResponseHeaders(from > 0 ? 206 : 200, content.length - from);
    exchange
        .getResponseBody()
        .write(content, from, Math.min(mostBytesPerReply, content.length - from));
    exchange.getResponseBody().flush();
    // Closing a short reply throws, and the server then drops the connection.
    exchange.getResponseBody().close();
  }

  @Override
  public void close() {
    hub.stop(0);
    storage.stop(0);
  }
}
