package org.slipstream.slide.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.slipstream.slide.segment.Segmenter;
import org.slipstream.slide.segment.Segmenters;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(description = "Lists the methods that --segmenter accepts.")
final class ListSegmentersCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(names = "--plugin", paramLabel = "JAR", description = "A jar with more segmenters.")
  private List<Path> plugins = new ArrayList<>();

  @Override
  public void run() {
    for (Segmenter segmenter : Segmenters.all(plugins)) {
      spec.commandLine().getOut().printf("%-16s %s%n", segmenter.name(), segmenter.description());
    }
  }
}
