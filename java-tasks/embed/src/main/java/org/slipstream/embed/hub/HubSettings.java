package org.slipstream.embed.hub;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.slipstream.core.InputException;
import org.slipstream.core.io.InputFiles;

/**
 * The environment variables of Hugging Face's own clients. Not a record: that would print tokens.
 */
final class HubSettings {
  private final Map<String, String> environment;

  HubSettings(Map<String, String> environment) {
    this.environment = environment;
  }

  String endpoint() {
    String endpoint = variable("HF_ENDPOINT").orElse("https://huggingface.co");
    if (!endpoint.matches("https?://[\\w.:\\[\\]-]+(/[\\w./~-]*)?")) {
      throw new InputException("HF_ENDPOINT must be an address like https://huggingface.co");
    }
    return endpoint.replaceFirst("/+$", "");
  }

  boolean offline() {
    return variable("HF_HUB_OFFLINE")
        .map(value -> List.of("1", "true", "yes", "on").contains(value.toLowerCase(Locale.ROOT)))
        .orElse(false);
  }

  Optional<String> token() {
    Optional<String> token =
        variable("HF_TOKEN", "HUGGING_FACE_HUB_TOKEN", "HUGGINGFACE_HUB_TOKEN")
            .or(this::savedToken);
    // Java would quote a malformed header, token and all, in its exception.
    if (token.isPresent() && !token.get().matches("\\p{Graph}+")) {
      throw new InputException("the Hugging Face token holds a space, line break or odd character");
    }
    return token;
  }

  private Optional<String> savedToken() {
    Path file = variable("HF_TOKEN_PATH").map(Path::of).orElse(home().resolve("token"));
    try {
      return Files.isReadable(file)
          ? Optional.of(Files.readString(file).strip()).filter(token -> !token.isEmpty())
          : Optional.empty();
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }

  /** The caches to search. Downloads go into the first. */
  List<Path> caches() {
    Path theirs = variable("HF_HUB_CACHE").map(Path::of).orElse(home().resolve("hub"));
    Path ours =
        variable("SLIPSTREAM_CACHE")
            .map(Path::of)
            .orElse(userCache().resolve("slipstream"))
            .resolve("weights");
    boolean chosen = variable("HF_HUB_CACHE", "HF_HOME").isPresent();
    return chosen ? List.of(theirs, ours) : List.of(ours, theirs);
  }

  /** Empty leaves the choice to Java's own proxy properties. */
  Optional<Proxy> proxyFor(URI address) {
    boolean exempt =
        Arrays.stream(variable("no_proxy", "NO_PROXY").orElse("").split("[, ]+"))
            .map(host -> host.replaceFirst("^\\*?\\.", ""))
            .anyMatch(host -> host.equals("*") || ("." + address.getHost()).endsWith("." + host));
    String name = address.getScheme() + "_proxy";
    return variable(name, name.toUpperCase(Locale.ROOT))
        .filter(unused -> !exempt)
        .map(value -> proxy(name, value));
  }

  private static Proxy proxy(String name, String value) {
    try {
      URI address = URI.create(value.contains("://") ? value : "http://" + value);
      int port = address.getPort() < 0 ? 80 : address.getPort();
      return new Proxy(Proxy.Type.HTTP, new InetSocketAddress(address.getHost(), port));
    } catch (IllegalArgumentException mayQuoteAPassword) {
      throw new InputException(name + " must be an address like http://proxy.example.org:3128");
    }
  }

  private Path home() {
    return variable("HF_HOME").map(Path::of).orElse(userCache().resolve("huggingface"));
  }

  private Path userCache() {
    return variable("XDG_CACHE_HOME")
        .map(Path::of)
        .orElse(Path.of(variable("HOME").orElse(System.getProperty("user.home")), ".cache"));
  }

  private Optional<String> variable(String... names) {
    return Stream.of(names)
        .map(environment::get)
        .filter(Objects::nonNull)
        .map(String::strip)
        .filter(value -> !value.isEmpty())
        .findFirst();
  }
}
