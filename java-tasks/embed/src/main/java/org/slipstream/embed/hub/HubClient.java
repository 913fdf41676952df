package org.slipstream.embed.hub;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.Objects;
import java.util.Optional;
import org.slipstream.core.InputException;

/** Asks the hub about one repository. */
final class HubClient {
  private static final String LINKED_SIZE = "X-Linked-Size";

  private final HubSettings settings;
  private final Repository repository;
  private final URI hub;
  private final Http http;

  HubClient(HubSettings settings, Repository repository) {
    this.settings = settings;
    this.repository = repository;
    hub = URI.create(settings.endpoint() + "/");
    http = new Http(settings);
  }

  /** Empty if the repository has no such file. */
  Optional<RemoteFile> describe(String file) throws IOException {
    URI address = hub.resolve(repository.name() + "/resolve/" + repository.revision() + "/" + file);
    HttpURLConnection reply = http.head(address, "X-Linked-Etag");
    String error =
        Objects.requireNonNullElse(reply.getHeaderField("X-Error-Code"), "EntryNotFound");
    if (reply.getResponseCode() == HttpURLConnection.HTTP_NOT_FOUND
        && error.equals("EntryNotFound")) {
      return Optional.empty();
    }
    requireSuccess(reply);
    String checksum = header(reply, "X-Linked-Etag", "ETag").replaceAll("^W/|\"", "");
    String size = sizeOf(address, reply);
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

  /** A small file's redirect states no size, and the length of its own body is not the file's. */
  private String sizeOf(URI address, HttpURLConnection first) throws IOException {
    HttpURLConnection reply = first;
    if (first.getResponseCode() / 100 == 3 && first.getHeaderField(LINKED_SIZE) == null) {
      reply = http.head(address, LINKED_SIZE);
      requireSuccess(reply);
    }
    return header(reply, LINKED_SIZE, "Content-Length");
  }

  /** Asks for the bytes from an offset on; a server may answer with all of them instead. */
  HttpURLConnection get(RemoteFile file, long offset) throws IOException {
    HttpURLConnection reply = http.request("GET", file.address(), offset);
    requireSuccess(reply);
    return reply;
  }

  /** Throws an IOException for what may pass, and an InputException for what will not. */
  private void requireSuccess(HttpURLConnection reply) throws IOException {
    int status = reply.getResponseCode();
    if (status == HttpURLConnection.HTTP_UNAUTHORIZED
        || status == HttpURLConnection.HTTP_FORBIDDEN) {
      throw new InputException(refusal(reply));
    }
    Http.throwIfPassing(status);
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
