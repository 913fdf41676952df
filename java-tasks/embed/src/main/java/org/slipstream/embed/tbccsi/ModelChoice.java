package org.slipstream.embed.tbccsi;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;

/**
 * How the user names a model. Its configuration is the first of: the given file, the built-in one
 * of the given name, the file beside the checkpoint, and tbccsi's first multi-head model.
 *
 * @param domain overrides the configuration's
 */
public record ModelChoice(
    @Nullable Path checkpoint,
    @Nullable Path configuration,
    @Nullable HeadType name,
    @Nullable Integer domain) {

  /** Whether no model is named, which leaves the published Virchow2 alone. */
  public boolean isEmpty() {
    return checkpoint == null && configuration == null && name == null;
  }

  ModelConfig config() {
    if (configuration != null) {
      return ModelConfigReader.read(configuration);
    }
    if (name != null) {
      return ModelConfig.builtIn(name);
    }
    return Optional.ofNullable(checkpoint)
        .flatMap(file -> ModelConfigReader.findIn(file.toAbsolutePath().resolveSibling("")))
        .map(ModelConfigReader::read)
        .orElseGet(ModelConfig::legacy);
  }

  Path checkpointOf(ModelConfig config) {
    Path file = checkpoint != null ? checkpoint : config.weightsFile();
    if (file == null) {
      throw new InputException("name the checkpoint of " + config.name() + " with --model-path");
    }
    return file;
  }

  /** The domain to use, among as many as the checkpoint has. */
  int domainOf(ModelConfig config, int domains) {
    if (!config.type().hasDomains()) {
      if (domain != null) {
        throw new InputException(config.type() + " has no domains, so --domain-id does not apply");
      }
      return 0;
    }
    Integer chosen = domain != null ? domain : config.domain();
    if (chosen == null || chosen < 0 || chosen >= domains) {
      throw new InputException(config.name() + " needs a --domain-id from 0 to " + (domains - 1));
    }
    return chosen;
  }
}
