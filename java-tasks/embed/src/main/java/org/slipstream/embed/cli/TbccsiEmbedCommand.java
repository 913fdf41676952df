package org.slipstream.embed.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.slipstream.embed.tbccsi.Latents;
import org.slipstream.embed.tbccsi.TileClassifier;
import org.slipstream.slide.Slide;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    description = "Write a model's latents for a slide's tiles, with the flags of 'tbccsi embed'.",
    footer = {
      "",
      "Latents: backbone_cls (1280; needs no -m), backbone (2560, or 2048 for mac_resnet) and, of the multi-head models, structure, immune_shared, immune_tcell and immune_mac.",
      "",
      "npz writes SAMPLE_embeddings.npz, with a matrix of up to 2 GB for each latent, and SAMPLE_embedding_metadata.csv; csv and arrow write SAMPLE_embeddings.csv or .arrow."
    })
final class TbccsiEmbedCommand implements Runnable {
  @Mixin private TbccsiFlags flags;

  @Option(
      names = "--latent-type",
      paramLabel = "NAME",
      description =
          "backbone_cls (needs no model), backbone, structure, immune_shared, immune_tcell or immune_mac (default: all of the model's head). Repeatable.")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--save-format",
      paramLabel = "FORMAT",
      description = "npz (default), csv or arrow.")
  private Latents.Format format = Latents.Format.NPZ;

  @Spec private CommandSpec spec;

  @Override
  public void run() {
    if (flags.model().isEmpty() && !names.stream().allMatch(Latents.CLASS_TOKEN::equals)) {
      throw new ParameterException(
          spec.commandLine(), "latents other than " + Latents.CLASS_TOKEN + " need --model-path");
    }
    try (Slide slide = flags.openSlide();
        TileClassifier model = flags.openModel()) {
      Latents latents = new Latents(model, slide, flags.tiles(slide), flags.pass(), names);
      Path file = latents.write(flags.sample(), format);
      spec.commandLine().getOut().println(String.join(", ", latents.names()) + ": " + file);
    }
  }
}
