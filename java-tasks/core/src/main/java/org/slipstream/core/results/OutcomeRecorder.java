package org.slipstream.core.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;

/**
 * Adds a command's own outcome to its pipeline task's file. {@code slipstream attempt} names the
 * file, input and step in the environment; without them nothing is recorded. Thread-safe.
 */
@Internal
public final class OutcomeRecorder {
  private static final int MOST_WARNINGS = 5;
  private static final OutcomeRecorder OF_THIS_PROCESS = new OutcomeRecorder(System.getenv());

  private final @Nullable Path file;
  private final String id;
  private final String step;
  private final List<String> warnings = new ArrayList<>();

  OutcomeRecorder(Map<String, String> environment) {
    String named = environment.get("SLIPSTREAM_OUTCOMES");
    file = named == null ? null : Path.of(named).toAbsolutePath();
    id = environment.getOrDefault("SLIPSTREAM_INPUT", Outcome.COHORT);
    step = environment.getOrDefault("SLIPSTREAM_STEP", "");
  }

  public static OutcomeRecorder ofThisProcess() {
    return OF_THIS_PROCESS;
  }

  public synchronized void warned(String warning) {
    if (warnings.size() < MOST_WARNINGS) {
      warnings.add(warning.replaceAll("\\s+", " "));
    }
  }

  /** Records the warnings so far, unless the command has written this outcome itself. */
  public synchronized void succeeded() {
    append(Outcome.State.OK, String.join(" ", warnings));
  }

  public synchronized void failed(String message) {
    append(Outcome.State.FAILED, message);
  }

  private void append(Outcome.State state, String message) {
    if (file == null) {
      return;
    }
    String start = id + "\t" + step + "\t";
    try {
      if (state == Outcome.State.OK
          && Files.exists(file)
          && Outcome.lines(file).anyMatch(line -> line.startsWith(start))) {
        return;
      }
      Files.writeString(
          file,
          start + state + "\t" + asUsersKnowIt(message, file) + "\n",
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
    } catch (IOException problem) {
      // The launcher records a failure that has no line.
      if (state == Outcome.State.OK) {
        throw new UncheckedIOException(problem);
      }
    }
  }

  /** On one line, and without the folders in which the task staged the files that it names. */
  private String asUsersKnowIt(String message, Path outcomes) {
    return message
        .replace(outcomes.getParent() + "/", "")
        .replace("inputs/" + id + "/", "")
        .replace('\t', ' ')
        .lines()
        .map(String::strip)
        .collect(Collectors.joining(String.valueOf(Outcome.LINE_BREAK)));
  }
}
