package org.slipstream.core.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import org.slipstream.core.cli.Cli;

/** A whole command line, run in this process. */
public record CommandRun(int status, String out, String err) {

  /** Arguments may be paths and numbers as well as text. */
  public static CommandRun of(Cli cli, Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        cli.run(
            new PrintWriter(out),
            new PrintWriter(err),
            Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
    return new CommandRun(status, out.toString(), err.toString());
  }

  public CommandRun assertSucceeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** Asserts a deliberate refusal, without a stack trace, whose message holds all the words. */
  public CommandRun assertRefused(String... words) {
    assertThat(status).as(err).isIn(Cli.BAD_INPUT, Cli.BAD_USAGE);
    assertThat(err).contains("error: ").contains(words).doesNotContain("\tat ");
    return this;
  }
}
