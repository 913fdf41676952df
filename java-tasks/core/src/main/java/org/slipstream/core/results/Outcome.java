package org.slipstream.core.results;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.io.InputFiles;
import org.slipstream.core.work.Batch;

/**
 * How one step went for one input. Outcome files have a line of four tab-separated fields each, so
 * that the launcher can add one for a command that crashed.
 *
 * @param id the input's id in the cohort, or {@link #COHORT}
 */
public record Outcome(String id, Step step, State state, String message) {
  /** The id of a step that works on the whole cohort; no input's id can equal it. */
  public static final String COHORT = "-";

  /** Stands for a line break within a message. */
  static final char LINE_BREAK = '\u001F';

  /** The states of {@code status.csv}. */
  public enum State {
    OK,
    FAILED,
    SKIPPED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The outcome of a batch's item that is no longer pending. */
  @Internal
  public static Outcome of(String id, Step step, Batch.Row<?> row) {
    return new Outcome(id, step, State.valueOf(row.state().name()), row.message());
  }

  public static void write(Path file, List<Outcome> outcomes) {
    AtomicFiles.writeText(
        file,
        out -> {
          for (Outcome outcome : outcomes) {
            String oneLine = outcome.message.replaceAll("\\s+", " ");
            out.write(
                outcome.id + "\t" + outcome.step + "\t" + outcome.state + "\t" + oneLine + "\n");
          }
        });
  }

  public static List<Outcome> read(Path file) {
    try {
      return lines(file).map(line -> parse(file, line)).toList();
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }

  /** Not Files.lines: a crashed native library may have printed bytes that are not UTF-8. */
  static Stream<String> lines(Path file) throws IOException {
    String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    return Arrays.stream(text.split("\n")).filter(line -> !line.isBlank());
  }

  private static Outcome parse(Path file, String line) {
    String[] fields = line.split("\t", 4);
    try {
      return new Outcome(
          fields[0],
          Step.named(fields[1]).orElseThrow(IllegalArgumentException::new),
          State.valueOf(fields[2].toUpperCase(Locale.ROOT)),
          fields.length > 3 ? fields[3].replace(LINE_BREAK, ' ') : "");
    } catch (IllegalArgumentException | IndexOutOfBoundsException problem) {
      throw new InputException(file, "is not a list of step outcomes: " + line);
    }
  }
}
