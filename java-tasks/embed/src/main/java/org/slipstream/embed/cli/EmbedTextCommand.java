package org.slipstream.embed.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.slipstream.core.io.StoredFormat;
import org.slipstream.embed.encoder.EncoderCatalog;
import org.slipstream.embed.encoder.EncoderDescription;
import org.slipstream.embed.encoder.EncoderOptions;
import org.slipstream.embed.encoder.TextEncoder;
import org.slipstream.embed.encoder.VectorTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Turn text prompts into unit vectors in an encoder's text space.",
    footer = {
      "",
      "Writes prompt and embedding, as unit vectors, with logit_scale in Arrow's metadata. The model's tokenizer file must lie beside its weights. A prompt longer than the model reads (77 tokens for plip, 100 for musk, 127 for conch) is refused, not cut."
    })
final class EmbedTextCommand implements Runnable {
  private static final StoredFormat FORMAT = new StoredFormat("text-features", 1);

  @Option(
      names = {"--encoder", "--model"},
      required = true,
      paramLabel = "NAME",
      description = "conch, musk, plip, or a description file with a text section.")
  private String encoderName;

  @Option(names = "--prompt", required = true, paramLabel = "TEXT", description = "Repeatable.")
  private List<String> prompts;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "FILE",
      description = "The Arrow file to write; a name in .csv gives CSV.")
  private Path output;

  @Option(
      names = {"--device", "--gpu"},
      paramLabel = "D",
      description = "auto (default: a GPU if there is one), cpu, cuda or cuda:N.")
  private String device = "auto";

  @Mixin private WeightsOption weights;
  @Spec private CommandSpec spec;

  @Override
  public void run() {
    EncoderDescription description = EncoderCatalog.find(encoderName);
    EncoderOptions options =
        EncoderOptions.defaults().withWeights(weights.path()).withDevice(device);
    try (TextEncoder encoder = TextEncoder.open(description, options)) {
      float[][] vectors = encoder.embed(prompts);
      Map<String, String> metadata =
          Map.of(
              "encoder", description.name(),
              "recipe", encoder.recipe(),
              "logit_scale", Double.toString(encoder.scale()));
      new VectorTable(FORMAT, "prompt", encoder.dimension(), metadata)
          .write(
              output,
              row -> {
                for (int i = 0; i < vectors.length; i++) {
                  row.accept(prompts.get(i), vectors[i]);
                }
              });
      spec.commandLine()
          .getOut()
          .printf(
              "%d prompts, %d features each: %s%n", vectors.length, encoder.dimension(), output);
    }
  }
}
