package org.slipstream.core.pipeline;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;

/** Runs another jar's command, for the checks that only that module can make. */
@Internal
@FunctionalInterface
public interface Commands {
  /** Throws the command's refusal as an {@link InputException}. */
  void run(List<String> words);

  /** Starts them with {@code bin/slipstream}. */
  static Commands launchedBy(Path launcher) {
    return words -> {
      List<String> line = new ArrayList<>(List.of(launcher.toString()));
      line.addAll(words);
      try {
        Process process =
            new ProcessBuilder(line).redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
        String said = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.onExit().join().exitValue() != 0) {
          throw new InputException(
              said.replaceFirst("(?s)^.*?error: ", "").replaceFirst("(?m)^See '.*", "").strip());
        }
      } catch (IOException problem) {
        throw new UncheckedIOException(problem);
      }
    };
  }
}
