package org.slipstream.core.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.util.Map;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slipstream.core.InputException;
import org.slipstream.core.testing.CommandRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

class CliTest {
  private static final Cli CLI = new Cli(Map.of("fail", Failing.class));

  @Command
  static class Failing implements Runnable {
    @Parameters String how;

    @Override
    public void run() {
      switch (how) {
        case "input" -> throw new CompletionException(new InputException("bad cell"));
        case "file" -> throw new UncheckedIOException(new NoSuchFileException("a.bam"));
        case "memory" -> throw new OutOfMemoryError();
        default -> throw new IllegalStateException("bug");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "input,1,error: bad cell",
    "file,1,error: a.bam: no such file",
    "memory,137,error: out of memory",
    "other,70,error: unexpected"
  })
  void everyFailureIsOneLineWithItsOwnStatus(String how, int status, String start) {
    CommandRun run = CommandRun.of(CLI, "fail", how);
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.err()).startsWith(start).hasLineCount(1);
  }

  @Test
  void aWrongCommandLinePointsToHelp() {
    CommandRun.of(CLI, "fail", "x", "--nope").assertRefused("--nope", "slipstream fail --help");
    assertThat(CommandRun.of(CLI, "fail", "--help").assertSucceeded().out())
        .contains("Usage: slipstream fail");
  }
}
