package org.slipstream.core.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slipstream.core.InputException;
import org.slipstream.core.io.Json;

/**
 * Seeded damage to a valid file, for fuzz tests of its parser. Each copy must be read, or refused
 * with an {@link InputException} that names it, within caps of time and memory; some must be
 * refused. {@code -Dfuzz.seed=2 -Dfuzz.scale=20} searches further.
 */
public final class Mutations {
  private static final long SEED = Long.getLong("fuzz.seed", 1);
  private static final int SCALE = Integer.getInteger("fuzz.scale", 1);
  private static final Duration MOST_CPU_A_FILE = Duration.ofSeconds(5);
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  /** Counts all that the parser's thread allocates, garbage too, and so bounds what it holds. */
  private static final long MOST_BYTES_A_FILE = 256 << 20;

  private static final int[] EXTREMES = {0, -1, 1 << 16, 1 << 28, 1 << 31, (1 << 31) - 16};
  private static final Pattern DIGITS = Pattern.compile("[0-9]+");
  private static final List<String> ODD_NUMBERS =
      List.of("0", "-1", "65536", "2000000000", "99999999999999999999", "1e999");
  private static final List<String> ODD_VALUES =
      List.of("null", "\"\"", "\"NaN\"", "-1", "2000000000", "[]", "[null]", "{}");

  private Mutations() {}

  /** Cuts the file short, alters bytes, drops or repeats a stretch, and makes numbers extreme. */
  public static void assertReadOrRefused(Path valid, Path folder, int rounds, Consumer<Path> parser)
      throws IOException {
    byte[] original = Files.readAllBytes(valid);
    Random random = new Random(SEED);
    feed(rounds * SCALE, round -> damage(original, random), folder.resolve("damaged"), parser);
  }

  /** The same, and each value of a JSON document in turn left out or replaced by odd ones. */
  public static void assertJsonReadOrRefused(Path valid, Path folder, Consumer<Path> parser)
      throws IOException {
    byte[] original = Files.readAllBytes(valid);
    Random random = new Random(SEED);
    List<byte[]> copies = withOddValues(valid);
    Stream.generate(() -> damage(original, random)).limit(30L * SCALE).forEach(copies::add);
    feed(copies.size(), copies::get, folder.resolve("damaged"), parser);
  }

  /** For a parser that looks for its file in a fixed place, which its refusals must then name. */
  public static Consumer<Path> at(Path place, Runnable parser) {
    return copy -> {
      try {
        Files.copy(copy, place, StandardCopyOption.REPLACE_EXISTING);
        parser.run();
      } catch (IOException problem) {
        throw new UncheckedIOException(problem);
      } catch (InputException refusal) {
        throw new InputException(refusal.getMessage().replace(place.toString(), copy.toString()));
      }
    };
  }

  private static List<byte[]> withOddValues(Path valid) throws IOException {
    JsonNode document = Json.readTree(valid);
    List<JsonNode> values = new ArrayList<>();
    values.add(null);
    for (String odd : ODD_VALUES) {
      values.add(Json.mapper().readTree(odd));
    }
    List<byte[]> copies = new ArrayList<>();
    for (JsonPointer place : placesIn(document, JsonPointer.empty())) {
      for (JsonNode value : values) {
        copies.add(Json.mapper().writeValueAsBytes(replaced(document, place, value)));
      }
    }
    return copies;
  }

  /** Of a list, only the first item. */
  private static List<JsonPointer> placesIn(JsonNode document, JsonPointer parent) {
    List<JsonPointer> places = new ArrayList<>();
    JsonNode node = document.at(parent);
    node.fieldNames().forEachRemaining(name -> places.add(parent.appendProperty(name)));
    if (node.has(0)) {
      places.add(parent.appendIndex(0));
    }
    List.copyOf(places).forEach(place -> places.addAll(placesIn(document, place)));
    return places;
  }

  private static JsonNode replaced(JsonNode document, JsonPointer place, JsonNode value) {
    JsonNode copy = document.deepCopy();
    if (copy.at(place.head()) instanceof ObjectNode object) {
      object.remove(place.last().getMatchingProperty());
      if (value != null) {
        object.set(place.last().getMatchingProperty(), value);
      }
    } else if (copy.at(place.head()) instanceof ArrayNode list) {
      list.remove(0);
      if (value != null) {
        list.insert(0, value);
      }
    }
    return copy;
  }

  private static void feed(int count, IntFunction<byte[]> copies, Path stem, Consumer<Path> parser)
      throws IOException {
    int refused = 0;
    for (int round = 0; round < count; round++) {
      Path copy = Files.write(Path.of(stem + "-" + round), copies.apply(round));
      if (assertTimeoutPreemptively(PATIENCE, () -> isRefused(copy, parser), copy.toString())) {
        refused++;
      }
      Files.delete(copy);
    }
    assertThat(refused).as("refusals").isPositive();
  }

  private static boolean isRefused(Path copy, Consumer<Path> parser) {
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long bytes = thread.getCurrentThreadAllocatedBytes();
    long nanos = thread.getCurrentThreadCpuTime();
    String name = copy.getFileName().toString();
    boolean refused = false;
    try {
      parser.accept(copy);
    } catch (InputException refusal) {
      assertThat(refusal).hasMessageContaining(name);
      refused = true;
    } catch (RuntimeException | VirtualMachineError crash) {
      throw new AssertionError(name + " crashed its parser", crash);
    }
    assertThat(thread.getCurrentThreadAllocatedBytes() - bytes)
        .as("bytes allocated for " + name)
        .isLessThan(MOST_BYTES_A_FILE);
    assertThat(Duration.ofNanos(thread.getCurrentThreadCpuTime() - nanos))
        .as("CPU time for " + name)
        .isLessThan(MOST_CPU_A_FILE);
    return refused;
  }

  private static byte[] damage(byte[] original, Random random) {
    int at = random.nextInt(original.length);
    return switch (random.nextInt(8)) {
      case 0 -> Arrays.copyOf(original, at);
      case 1 -> withStretchDroppedOrRepeated(new String(original, ISO_8859_1), at, random);
      case 2 -> withOddNumber(new String(original, ISO_8859_1), random);
      case 3, 4 -> withExtremeWord(original, at, random);
      default -> withOtherBytes(original, random);
    };
  }

  private static byte[] withStretchDroppedOrRepeated(String bytes, int at, Random random) {
    int end = Math.min(bytes.length(), at + 1 + random.nextInt(32));
    return splice(bytes, at, end, bytes.substring(at, end).repeat(2 * random.nextInt(2)));
  }

  private static byte[] withOddNumber(String bytes, Random random) {
    List<MatchResult> numbers = DIGITS.matcher(bytes).results().toList();
    String odd = ODD_NUMBERS.get(random.nextInt(ODD_NUMBERS.size()));
    if (numbers.isEmpty()) {
      return splice(bytes, 0, 0, odd);
    }
    MatchResult number = numbers.get(random.nextInt(numbers.size()));
    return splice(bytes, number.start(), number.end(), odd);
  }

  private static byte[] splice(String bytes, int start, int end, String replacement) {
    return (bytes.substring(0, start) + replacement + bytes.substring(end)).getBytes(ISO_8859_1);
  }

  /** Lengths and offsets are mostly words of four bytes. */
  private static byte[] withExtremeWord(byte[] original, int at, Random random) {
    ByteBuffer bytes = ByteBuffer.wrap(Arrays.copyOf(original, original.length + Integer.BYTES));
    bytes.order(random.nextInt(4) == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    bytes.putInt(random.nextBoolean() ? at : at & -4, EXTREMES[random.nextInt(EXTREMES.length)]);
    return Arrays.copyOf(bytes.array(), original.length);
  }

  private static byte[] withOtherBytes(byte[] original, Random random) {
    byte[] bytes = original.clone();
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
    }
    return bytes;
  }
}
