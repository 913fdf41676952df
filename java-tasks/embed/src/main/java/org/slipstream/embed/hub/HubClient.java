package org.slipstream.embed.hub;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.Objects;
import java.util.Optional;
import org.slipstream.core.InputException;
import org.slipstream.core.Version;

/** Speaks HTTP to the hub. The token goes to the hub alone, never to where it redirects. */
final class HubClient {
  private static final int TIMEOUT_MILLIS = 60_000;
  private static final int MOST_REDIRECTS = 8;
  private static final int TOO_MANY_REQUESTS = 429;

  private final HubSettings settings;
  private final Repository repository;
  private final URI hub;

  HubClient(HubSettings settings, Repository repository) {
    this.settings = settings;
    this.repository = repository;
    hub = URI.create(settings.endpoint() + "/");
  }

  /** Empty if the repository has no such file. */
  Optional<RemoteFile> describe(String file) throws IOException {
    URI address = hub.resolve(repository.name() + "/resolve/" + repository.revision() + "/" + file);
    HttpURLConnection reply = request("HEAD", address, 0);
    String error =
        Objects.requireNonNullElse(reply.getHeaderField("X-Error-Code"), "EntryNotFound");
    if (reply.getResponseCode() == HttpURLConnection.HTTP_NOT_FOUND
        && error.equals("EntryNotFound")) {
      return Optional.empty();
    }
    requireSuccess(reply);
    String checksum = header(reply, "X-Linked-Etag", "ETag").replaceAll("^W/|\"", "");
    String size = header(reply, "X-Linked-Size", "Content-Length");
    String commit = String.valueOf(reply.getHeaderField("X-Repo-Commit"));
    // The commit and the checksum become file names.
    if (!checksum.matches("[0-9a-f]{40}|[0-9a-f]{64}")
        || !commit.matches("[0-9a-f]{40}")
        || !size.matches("\\d{1,15}")) {
      throw new InputException(
          hub + " gave no checksum, commit or size for " + file + "; is it a Hugging Face hub?");
    }
    return Optional.of(new RemoteFile(address, commit, checksum, Long.parseLong(size)));
  }

  /** Asks for the bytes from an offset on; a server may answer with all of them instead. */
  HttpURLConnection get(RemoteFile file, long offset) throws IOException {
    HttpURLConnection reply = request("GET", file.address(), offset);
    requireSuccess(reply);
    return reply;
  }

  private HttpURLConnection request(String method, URI start, long offset) throws IOException {
    URI address = start;
    for (int redirects = 0; redirects < MOST_REDIRECTS; redirects++) {
      HttpURLConnection reply = open(address);
      reply.setRequestMethod(method);
      if (offset > 0) {
        reply.setRequestProperty("Range", "bytes=" + offset + "-");
      }
      String location =
          reply.getResponseCode() / 100 == 3 ? reply.getHeaderField("Location") : null;
      // The redirect to a large file's storage is itself the answer to HEAD.
      if (location == null
          || method.equals("HEAD") && reply.getHeaderField("X-Linked-Etag") != null) {
        return reply;
      }
      reply.disconnect();
      address = follow(address, location);
    }
    throw new InputException(hub + " redirects in a circle");
  }

  private URI follow(URI from, String location) {
    try {
      URI next = from.resolve(location);
      if (next.getHost() != null && next.getScheme().matches("https?")) {
        return next;
      }
    } catch (IllegalArgumentException mayQuoteASignature) {
      throw new InputException(hub + " redirects to a malformed address");
    }
    throw new InputException(hub + " redirects to something other than a web address");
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

  /** Throws an IOException for what may pass, and an InputException for what will not. */
  private void requireSuccess(HttpURLConnection reply) throws IOException {
    int status = reply.getResponseCode();
    if (status == HttpURLConnection.HTTP_UNAUTHORIZED
        || status == HttpURLConnection.HTTP_FORBIDDEN) {
      throw new InputException(refusal(reply));
    }
    if (status >= HttpURLConnection.HTTP_INTERNAL_ERROR || status == TOO_MANY_REQUESTS) {
      throw new IOException("HTTP status " + status);
    }
    if (status >= HttpURLConnection.HTTP_BAD_REQUEST) {
      throw new InputException(
          hub
              + " has no "
              + repository.name()
              + " at "
              + repository.revision()
              + " (HTTP status "
              + status
              + ")");
    }
  }

  private String refusal(HttpURLConnection reply) {
    boolean gated = repository.gated() || "GatedRepo".equals(reply.getHeaderField("X-Error-Code"));
    return repository.name()
        + (gated ? " is gated. " : " is private, gated or absent. ")
        + "Ask for access at "
        + repository.page()
        + (settings.token().isPresent()
            ? "; the hub refused your token, so check too that it is valid and may read gated models"
            : ", then set HF_TOKEN to a token from https://huggingface.co/settings/tokens");
  }

  private static String header(HttpURLConnection reply, String name, String otherwise) {
    String value = reply.getHeaderField(name);
    return value != null ? value : Objects.requireNonNullElse(reply.getHeaderField(otherwise), "");
  }
}
