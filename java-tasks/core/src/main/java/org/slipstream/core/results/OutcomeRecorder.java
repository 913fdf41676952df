package org.slipstream.core.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;

/** Hears what a command has to say of one input, and adds that to its task's outcomes. */
@Internal
public final class OutcomeRecorder {
  private static final int MOST_WARNINGS = 5;

  private final Path file;
  private final String id;
  private final String step;
  private final List<String> warnings = new ArrayList<>();
  private @Nullable String error;

  /** The step is text, since set-up steps such as {@code fetch} are no {@link Step}. */
  public OutcomeRecorder(Path file, String id, String step) {
    this.file = file.toAbsolutePath();
    this.id = id;
    this.step = step;
  }

  public synchronized void warned(String warning) {
    if (warnings.size() < MOST_WARNINGS) {
      warnings.add(warning.replaceAll("\\s+", " "));
    }
  }

  public synchronized void failed(String message) {
    error = message;
  }

  /** The input's line, if the file has one. */
  public Optional<String> recorded() throws IOException {
    String start = id + "\t" + step + "\t";
    return Files.exists(file)
        ? Outcome.lines(file).filter(line -> line.startsWith(start)).findFirst()
        : Optional.empty();
  }

  /** Records the failure; or success with the warnings, unless the command wrote its own line. */
  public synchronized void ended(int exitStatus) throws IOException {
    if (exitStatus != 0) {
      append(Outcome.State.FAILED, error != null ? error : "ended with exit status " + exitStatus);
    } else if (recorded().isEmpty()) {
      append(Outcome.State.OK, String.join("; ", warnings).replace(".; ", ". "));
    }
  }

  /** Adds a line, such as one that an earlier try {@link #recorded}. */
  public void record(String line) throws IOException {
    Files.writeString(file, line + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  private void append(Outcome.State state, String message) throws IOException {
    record(String.join("\t", id, step, state.toString(), asUsersKnowIt(message)));
  }

  /** On one line, and without the folders in which the task staged the files that it names. */
  private String asUsersKnowIt(String message) {
    return message
        .replace(file.getParent() + "/", "")
        .replace("inputs/" + id + "/", "")
        .replace('\t', ' ')
        .lines()
        .map(String::strip)
        .collect(Collectors.joining(String.valueOf(Outcome.LINE_BREAK)));
  }
}
