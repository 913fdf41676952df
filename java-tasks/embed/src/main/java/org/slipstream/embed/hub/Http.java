package org.slipstream.embed.hub;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.Optional;
import java.util.function.Predicate;
import org.slipstream.core.InputException;
import org.slipstream.core.Version;

/** Sends requests and follows redirects. The token goes to the hub alone. */
final class Http {
  private static final int TIMEOUT_MILLIS = 60_000;
  private static final int MOST_REDIRECTS = 8;
  private static final int TOO_MANY_REQUESTS = 429;

  private final HubSettings settings;
  private final URI hub;

  Http(HubSettings settings) {
    this.settings = settings;
    hub = URI.create(settings.endpoint() + "/");
  }

  /** Throws for a status that may be gone at the next try. */
  static void throwIfPassing(int status) throws IOException {
    if (status >= HttpURLConnection.HTTP_INTERNAL_ERROR || status == TOO_MANY_REQUESTS) {
      throw new IOException("HTTP status " + status);
    }
  }

  /** A request outside the hub, which must succeed. */
  HttpURLConnection require(String method, URI address, long offset) throws IOException {
    HttpURLConnection reply = request(method, address, offset);
    throwIfPassing(reply.getResponseCode());
    if (reply.getResponseCode() >= HttpURLConnection.HTTP_BAD_REQUEST) {
      throw new InputException(address + " answers with HTTP status " + reply.getResponseCode());
    }
    return reply;
  }

  HttpURLConnection request(String method, URI start, long offset) throws IOException {
    return request(method, start, offset, reply -> false);
  }

  /** The hub's redirect to a file is itself the answer to HEAD, if it has the wanted header. */
  HttpURLConnection head(URI start, String wanted) throws IOException {
    return request("HEAD", start, 0, reply -> reply.getHeaderField(wanted) != null);
  }

  private HttpURLConnection request(
      String method, URI start, long offset, Predicate<HttpURLConnection> suffices)
      throws IOException {
    URI address = start;
    for (int redirects = 0; redirects < MOST_REDIRECTS; redirects++) {
      HttpURLConnection reply = open(address);
      reply.setRequestMethod(method);
      if (offset > 0) {
        reply.setRequestProperty("Range", "bytes=" + offset + "-");
      }
      String location =
          reply.getResponseCode() / 100 == 3 ? reply.getHeaderField("Location") : null;
      if (location == null || suffices.test(reply)) {
        return reply;
      }
      reply.disconnect();
      address = follow(address, location);
    }
    throw new InputException(start.getHost() + " redirects in a circle");
  }

  private static URI follow(URI from, String location) {
    try {
      URI next = from.resolve(location);
      if (next.getHost() != null && next.getScheme().matches("https?")) {
        return next;
      }
    } catch (IllegalArgumentException mayQuoteASignature) {
      throw new InputException(from.getHost() + " redirects to a malformed address");
    }
    throw new InputException(from.getHost() + " redirects to something other than a web address");
  }

  private HttpURLConnection open(URI address) throws IOException {
    Optional<Proxy> proxy = settings.proxyFor(address);
    HttpURLConnection connection =
        (HttpURLConnection)
            (proxy.isPresent()
                ? address.toURL().openConnection(proxy.get())
                : address.toURL().openConnection());
    connection.setInstanceFollowRedirects(false);
    connection.setConnectTimeout(TIMEOUT_MILLIS);
    connection.setReadTimeout(TIMEOUT_MILLIS);
    connection.setRequestProperty("User-Agent", "slipstream/" + Version.current());
    connection.setRequestProperty("Accept", "*/*");
    connection.setRequestProperty("Accept-Encoding", "identity");
    if (hub.getScheme().equals(address.getScheme())
        && hub.getAuthority().equals(address.getAuthority())) {
      settings
          .token()
          .ifPresent(token -> connection.setRequestProperty("Authorization", "Bearer " + token));
    }
    return connection;
  }
}
