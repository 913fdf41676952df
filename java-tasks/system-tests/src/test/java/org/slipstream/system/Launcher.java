package org.slipstream.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.slipstream.core.testing.SharedData;

/** Starts {@code bin/slipstream} in a folder, as a user would, with the model hub switched off. */
final class Launcher {
  private static final int PATIENCE_MINUTES = 12;

  private final Path folder;
  private final Map<String, String> environment =
      new HashMap<>(
          Map.of(
              "NXF_ANSI_LOG",
              "false",
              "HF_HUB_OFFLINE",
              "1",
              "SLIPSTREAM_CLASS_ARCHIVES",
              "false",
              "SLIPSTREAM_JAVA_OPTS",
              "-XX:TieredStopAtLevel=1"));
  private Path script = SharedData.projectRoot().resolve("bin/slipstream");

  /** A finished command, with both of its streams. */
  record Finished(int status, String output) {
    Finished assertSucceeded() {
      assertThat(status).as(output).isZero();
      return this;
    }

    Finished assertRefused(String... words) {
      assertThat(status).as(output).isNotZero();
      assertThat(output).contains(words).doesNotContain("\tat ");
      return this;
    }
  }

  Launcher(Path folder) {
    this.folder = folder;
  }

  static Path jars() {
    String jars = System.getenv("SLIPSTREAM_JARS");
    assumeTrue(jars != null, "needs the built jars: start the tests with tests/run");
    return Path.of(jars);
  }

  /** A null value removes the variable. */
  Launcher with(String variable, Object value) {
    environment.put(variable, value == null ? null : value.toString());
    return this;
  }

  Launcher installedAt(Path root) {
    script = root.resolve("bin/slipstream");
    return this;
  }

  Finished run(Object... args) {
    List<String> command = new ArrayList<>(List.of(script.toString()));
    Arrays.stream(args).map(String::valueOf).forEach(command::add);
    return execute(command);
  }

  Finished execute(List<String> command) {
    try {
      Path log = Files.createTempFile(folder, "output", ".log");
      ProcessBuilder builder =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile());
      environment.forEach(
          (variable, value) -> builder.environment().compute(variable, (name, old) -> value));
      Process process = builder.start();
      process.getOutputStream().close();
      if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
        process.destroy();
        throw new AssertionError("never ended: " + command + "\n" + Files.readString(log));
      }
      return new Finished(process.exitValue(), Files.readString(log));
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    } catch (InterruptedException problem) {
      throw new IllegalStateException(problem);
    }
  }
}
