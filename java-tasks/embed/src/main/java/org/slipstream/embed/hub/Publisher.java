package org.slipstream.embed.hub;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.features.PublishedFile;
import org.slipstream.core.io.AtomicFiles;

/** Fetches a published model's file from the address that its authors give, and from no other. */
@Internal
public final class Publisher {
  private static final Pattern ON_HUB =
      Pattern.compile("https://huggingface\\.co/([^/]+/[^/]+)/resolve/([^/]+)/(.+)");

  private Publisher() {}

  public static void fetch(Hub hub, PublishedFile file, Path folder) {
    Path target = folder.resolve(file.name());
    Matcher onHub = ON_HUB.matcher(file.address());
    if (onHub.matches()) {
      Path cached =
          hub.fetch(new Repository(onHub.group(1), onHub.group(2), false), List.of(onHub.group(3)))
              .orElseThrow(() -> new InputException(file.address() + " does not exist any more"));
      AtomicFiles.writeFile(
          target, pending -> Files.copy(cached, pending, StandardCopyOption.REPLACE_EXISTING));
    } else {
      hub.fetch(URI.create(file.address()), Objects.requireNonNull(file.sha256()), target);
    }
  }
}
