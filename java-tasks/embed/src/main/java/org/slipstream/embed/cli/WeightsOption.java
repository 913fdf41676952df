package org.slipstream.embed.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --weights} flag, as a picocli mixin. */
final class WeightsOption {
  @Option(
      names = "--weights",
      paramLabel = "PATH",
      description =
          "A weight file, its folder, or a folder of folders named after encoders (default: the"
              + " cache, else Hugging Face).")
  private @Nullable Path path;

  @Nullable Path path() {
    return path;
  }
}
