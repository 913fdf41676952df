package org.slipstream.embed.encoder;

import java.io.File;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;
import org.slipstream.core.features.EncoderDocument;

/** Keeps a network loaded between commands, as a pipeline task runs many in one JVM. */
@Internal
public final class LastEncoder {
  private static @Nullable Kept kept;

  private record Key(
      EncoderDocument document, EncoderOptions options, File weights, long size, long changed) {}

  private record Kept(Key key, Encoder encoder) {}

  private LastEncoder() {}

  /** Lends the encoder of the last call if nothing about it has changed, and else a new one. */
  public static synchronized <T> T use(
      EncoderDescription description, EncoderOptions options, Function<Encoder, T> work) {
    if (!description.architecture().runsOnLibTorch()) {
      // These are quick to open, and a user's own class expects to be closed.
      try (Encoder encoder = Encoder.open(description, options)) {
        return work.apply(encoder);
      }
    }
    File weights = new EncoderFiles(description, options.weights()).weights().toFile();
    Key key =
        new Key(description.document(), options, weights, weights.length(), weights.lastModified());
    if (kept != null && !kept.key.equals(key)) {
      kept.encoder.close();
      kept = null;
    }
    if (kept == null) {
      kept = new Kept(key, Encoder.open(description, options));
    }
    return work.apply(kept.encoder);
  }
}
