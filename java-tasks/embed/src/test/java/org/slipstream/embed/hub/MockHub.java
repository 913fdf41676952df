package org.slipstream.embed.hub;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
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

  private static String addressOf(HttpServer server) {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  private void resolve(HttpExchange exchange) throws IOException {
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

  private void send(HttpExchange exchange) throws IOException {
    String range = exchange.getRequestHeaders().getFirst("Range");
    storageRequests.add(range + " " + exchange.getRequestHeaders().getFirst("Authorization"));
    byte[] content = files.get(exchange.getRequestURI().getPath().substring(1));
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
