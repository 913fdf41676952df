package org.slipstream.core.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.slipstream.core.InputException;

/** Seeded damage to a valid file, for fuzz tests of its parser. */
public final class Mutations {
  private Mutations() {}

  /**
   * Feeds the parser cut and altered copies. Each must be read, or refused with an {@link
   * InputException}; some must be refused.
   */
  public static void assertReadOrRefused(Path valid, Path folder, int rounds, Consumer<Path> parser)
      throws IOException {
    byte[] original = Files.readAllBytes(valid);
    Random random = new Random(1);
    AtomicInteger refused = new AtomicInteger();
    assertTimeoutPreemptively(
        Duration.ofSeconds(120),
        () -> {
          for (int round = 0; round < rounds; round++) {
            Path copy = Files.write(folder.resolve("damaged-" + round), damage(original, random));
            try {
              parser.accept(copy);
            } catch (InputException refusal) {
              assertThat(refusal).hasMessageContaining(copy.getFileName().toString());
              refused.incrementAndGet();
            }
            Files.delete(copy);
          }
        });
    assertThat(refused).hasPositiveValue();
  }

  private static byte[] damage(byte[] original, Random random) {
    if (random.nextInt(5) == 0) {
      return Arrays.copyOf(original, random.nextInt(original.length));
    }
    byte[] bytes = original.clone();
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
    }
    return bytes;
  }
}
