package org.slipstream.msi.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.cli.Cli;
import org.slipstream.core.results.Outcome;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** A command's ways of talking to its user. */
record Console(CommandSpec spec) {

  void say(String line) {
    spec.commandLine().getOut().println(line);
  }

  void warn(String warning) {
    Cli.warn(spec, warning);
  }

  /** Writes the outcomes to the file, if there is one, and prints those that are not OK. */
  void report(List<Outcome> outcomes, @Nullable Path file) {
    if (file != null) {
      Outcome.write(file, outcomes);
    }
    for (Outcome outcome : outcomes) {
      if (outcome.state() != Outcome.State.OK) {
        warn((outcome.id().equals(Outcome.COHORT) ? "" : outcome.id() + ": ") + outcome.message());
      }
    }
  }

  ParameterException misuse(String message) {
    return new ParameterException(spec.commandLine(), message);
  }

  void require(boolean condition, String otherwise) {
    if (!condition) {
      throw misuse(otherwise);
    }
  }
}
