package org.slipstream.embed.encoder;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.features.PublishedFile;
import org.slipstream.embed.hub.Repository;
import org.slipstream.embed.network.Settings;

/**
 * The {@code weights} section of a description: a repository on the hub, a local file, or a
 * published file that users get for themselves.
 *
 * @param files the names that the weight file may have, best first
 * @param folder where a local file lies
 */
record WeightSource(
    List<String> files, @Nullable Repository hub, Path folder, @Nullable PublishedFile published) {
  static final String FILE_NAME = "\\w[\\w.+-]{0,199}";

  static WeightSource read(Settings settings, Path descriptionFolder) {
    if (settings.has("published")) {
      PublishedFile file =
          PublishedFile.named(settings.text("published"))
              .orElseThrow(() -> settings.refusal("published", "is no published model's file"));
      return new WeightSource(file.names(), null, descriptionFolder, file);
    }
    if (settings.has("file")) {
      String name = settings.matching("file", "[^\\x00]*[^\\x00/.]", "a file's path");
      Path file = descriptionFolder.resolve(name).toAbsolutePath();
      return new WeightSource(
          List.of(file.getFileName().toString()), null, file.resolveSibling("").normalize(), null);
    }
    if (!settings.has("hub")) {
      throw settings.refusal("file", "or weights.hub is needed");
    }
    Repository hub =
        new Repository(
            settings.matching("hub", "\\w[\\w.-]{0,95}/\\w[\\w.-]{0,95}", "like owner/name"),
            settings.has("revision")
                ? settings.matching("revision", FILE_NAME, "a commit, branch or tag")
                : "main",
            settings.flag("gated"));
    List<String> files =
        settings.has("files")
            ? settings.allMatching("files", FILE_NAME, "plain file names")
            : List.of("model.safetensors", "pytorch_model.bin");
    return new WeightSource(files, hub, descriptionFolder, null);
  }

  /** Tells one encoder's weights from another's of the same shape. */
  String identity() {
    return hub == null ? files.get(0) : hub.name();
  }
}
