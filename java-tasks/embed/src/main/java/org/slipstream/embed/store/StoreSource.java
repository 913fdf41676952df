package org.slipstream.embed.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.io.Digests;
import org.slipstream.core.io.Folders;
import org.slipstream.core.io.Json;
import org.slipstream.core.io.StoredFormat;
import org.slipstream.slide.tiling.TilingOptions;

/**
 * The content of {@code store.json}: what a store is made from. It is written before anything else
 * and says nothing of progress, so it cannot overstate it.
 *
 * @param slide where the slide was last seen
 * @param fingerprint see {@link Fingerprints}
 * @param maskChecksum of the user's mask, if there was one
 */
record StoreSource(
    String slide, String fingerprint, @Nullable String maskChecksum, double minTissue) {
  private static final StoredFormat FORMAT = new StoredFormat("slide-store", 1);

  static StoreSource of(SlideInput input, StoreOptions options) {
    Path mask = input.mask();
    return new StoreSource(
        Folders.real(input.path()).toString(),
        Fingerprints.of(input.path()),
        mask == null ? null : Digests.sha256(mask),
        Objects.requireNonNullElse(options.minTissue(), TilingOptions.DEFAULT_MIN_TISSUE));
  }

  static Optional<StoreSource> read(Path file) {
    return Files.exists(file)
        ? Optional.of(Json.read(file, FORMAT, StoreSource.class))
        : Optional.empty();
  }

  StoreSource seenAt(String path) {
    return new StoreSource(path, fingerprint, maskChecksum, minTissue);
  }

  void write(Path file) {
    Json.write(file, FORMAT, this);
  }
}
