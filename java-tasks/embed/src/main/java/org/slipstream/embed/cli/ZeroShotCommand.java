package org.slipstream.embed.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.embed.analysis.EmbeddedSlides;
import org.slipstream.embed.analysis.Prompts;
import org.slipstream.embed.analysis.ZeroShot;
import org.slipstream.embed.encoder.EncoderOptions;
import org.slipstream.embed.encoder.TextEncoder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    description = "Score stored tiles against text prompts, with conch, musk or plip.",
    footer = {
      "",
      "Writes index.html, typical_tiles.csv, composition.csv (slide, class, tiles, share), maps/ and scores.csv: slide, x, y, class, then similarity_CLASS (the cosine) and probability_CLASS (the softmax over the classes; not calibrated)."
    })
final class ZeroShotCommand implements Runnable {
  @Mixin private AnalysisFlags flags;

  @Option(
      names = {"--outdir", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "Gets index.html, the tables and the maps.")
  private Path output;

  @Option(
      names = "--prompt",
      paramLabel = "TEXT",
      description = "A class's text. Repeatable (default: eight colorectal tissues).")
  private List<String> texts = new ArrayList<>();

  @Option(
      names = "--prompts",
      paramLabel = "TABLE",
      description =
          "Instead, a table with columns class and prompt; a class's prompts are averaged.")
  private @Nullable Path table;

  @Option(
      names = "--examples",
      paramLabel = "N",
      description = "Most and least similar tiles to show per class (default: ${DEFAULT-VALUE}).")
  private int examples = 10;

  @Option(
      names = {"--device", "--gpu"},
      paramLabel = "D",
      description = "auto (default), cpu, cuda or cuda:N.")
  private String device = "auto";

  @Mixin private WeightsOption weights;
  @Mixin private ThreadsOption threads;
  @Spec private CommandSpec spec;

  @Override
  public void run() {
    if (!texts.isEmpty() && table != null) {
      throw new ParameterException(spec.commandLine(), "give either --prompt or --prompts");
    }
    ZeroShot scoring = new ZeroShot(prompts(), examples);
    EmbeddedSlides slides = flags.open(spec);
    EncoderOptions options =
        EncoderOptions.defaults().withWeights(weights.path()).withDevice(device);
    try (TextEncoder text = TextEncoder.open(flags.description(slides), options)) {
      AnalysisFlags.printGroups(spec, scoring.write(slides, text, output, threads.count()), output);
    }
  }

  private Prompts prompts() {
    if (table != null) {
      return Prompts.read(table);
    }
    return texts.isEmpty() ? Prompts.colorectal() : Prompts.of(texts);
  }
}
