package org.slipstream.report.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.cli.Cli;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.core.results.ResultsFolder;
import org.slipstream.report.run.Run;
import org.slipstream.report.view.Viewer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description =
        "Serve a run's report, with each slide zoomable to full resolution under its mask and heatmaps.",
    footer =
        "%nIt listens on 127.0.0.1 until Ctrl-C, serves only the run's results and pictures of its slides, and writes nothing."
            + " It asks for no password, so other users of this machine can read them meanwhile."
            + " From another machine: ssh -L PORT:127.0.0.1:PORT HOST.")
final class ViewCommand implements Runnable {
  private static final int LAST_PORT = 65_535;

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "RESULTS",
      description = "A run's outdir, a slide's folder, or a folder of those.")
  private Path results;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port to listen on (default: any that is free).")
  private int port;

  @Option(
      names = "--slides",
      paramLabel = "DIR",
      description = "The folder that holds the slides, if they have moved since the run.")
  private @Nullable Path slides;

  @Mixin private ThreadsOption threads;

  @Override
  public void run() {
    if (port < 0 || port > LAST_PORT) {
      throw new ParameterException(
          spec.commandLine(), "--port must be from 0 to " + LAST_PORT + ", not " + port);
    }
    if (slides != null && !Files.isDirectory(slides)) {
      throw new InputException(slides, "is not a folder");
    }
    Run run = Run.open(new ResultsFolder(results), null, null);
    try (Viewer viewer =
        new Viewer(run, slides, port, threads.count(), warning -> Cli.warn(spec, warning))) {
      PrintWriter out = spec.commandLine().getOut();
      out.println("Open " + viewer.address() + " in a browser. Ctrl-C stops.");
      out.flush();
      new CountDownLatch(1).await();
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }
}
