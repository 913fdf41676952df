package org.slipstream.core.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.slipstream.core.pipeline.ResultParts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "For the pipeline: link tasks' partial results into one results tree.")
final class GatherCommand implements Callable<Integer> {
  @Option(
      names = "--parts",
      required = true,
      paramLabel = "DIR",
      description = "Holds a folder for each part.")
  private Path parts;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "DIR",
      description = "The tree of links.")
  private Path output;

  @Override
  public Integer call() throws IOException {
    ResultParts.gather(parts, output);
    return 0;
  }
}
