package org.slipstream.embed.store;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import org.slipstream.core.io.ByteCursor;
import org.slipstream.core.io.Digests;
import org.slipstream.core.io.Folders;

/** Recognises a file after it was moved or copied, without reading gigabytes. */
final class Fingerprints {
  private static final int SAMPLES = 5;
  private static final int SAMPLE_BYTES = 1 << 16;

  private Fingerprints() {}

  /** A checksum of the size and of five stretches, from first to last; of each file of a folder. */
  static String of(Path path) {
    MessageDigest digest = Digests.newSha256();
    List<Path> files =
        Files.isDirectory(path)
            ? Folders.list(path).stream().filter(Files::isRegularFile).toList()
            : List.of(path);
    for (Path file : files) {
      try (ByteCursor in = ByteCursor.open(file)) {
        long size = in.remaining();
        long length = Math.min(size, SAMPLE_BYTES);
        digest.update(ByteBuffer.allocate(Long.BYTES).putLong(0, size));
        for (int sample = 0; sample < SAMPLES; sample++) {
          digest.update(in.seek((size - length) * sample / (SAMPLES - 1)).slice(length));
        }
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
