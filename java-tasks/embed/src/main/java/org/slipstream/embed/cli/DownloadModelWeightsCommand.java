package org.slipstream.embed.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Problems;
import org.slipstream.core.cli.Cli;
import org.slipstream.core.features.PublishedModel;
import org.slipstream.embed.encoder.EncoderCatalog;
import org.slipstream.embed.encoder.EncoderDescription;
import org.slipstream.embed.encoder.EncoderFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Fetch the weights of encoders or published models, and check them.",
    footer = {
      "",
      "Gated models need a token in HF_TOKEN, or saved by 'hf auth login'. HF_HOME, HF_ENDPOINT and"
          + " HF_HUB_OFFLINE are honoured. A download that breaks off resumes.",
      "",
      "Weights go to weights/ in Slipstream's cache, or to HF_HOME or HF_HUB_CACHE if one is set. The token is sent to the hub alone. https_proxy and no_proxy are followed. --outdir also gets encoder.json, with a checksum that later runs verify."
    })
final class DownloadModelWeightsCommand implements Runnable {
  @Option(
      names = {"--encoder", "--model"},
      paramLabel = "NAME",
      defaultValue = EncoderCatalog.DEFAULT,
      description =
          "An encoder's name or description file, or niehues2023, wagner2023 or idars; repeatable (default: ${DEFAULT-VALUE}).")
  private List<String> encoders;

  @Option(
      names = {"--outdir", "--output"},
      paramLabel = "DIR",
      description =
          "Also fill this folder, to give as --weights where there is no network. Several encoders"
              + " get a folder each in it.")
  private @Nullable Path output;

  @Option(
      names = "--accept-terms",
      description =
          "Fetch a published model's files; without it, only show their terms and check them.")
  private boolean termsAccepted;

  /** For a pipeline run that stops before embedding, and needs only the tiles' size. */
  @Option(names = "--describe-only", hidden = true)
  private boolean describeOnly;

  @Mixin private WeightsOption weights;
  @Spec private CommandSpec spec;

  @Override
  public void run() {
    List<Runnable> downloads = encoders.stream().map(this::downloadOf).toList();
    Problems problems = new Problems();
    downloads.forEach(problems::check);
    problems.throwIfAny();
  }

  private Runnable downloadOf(String name) {
    Path given = weights.path();
    // idars is an encoder too, whose files a run copies from --weights.
    Optional<PublishedModel> model =
        PublishedModel.find(name)
            .filter(found -> !found.encoder().equals(found.id()) || given == null && !describeOnly);
    if (model.isPresent()) {
      return () ->
          new PublishedDownload(model.get(), termsAccepted, spec)
              .fill(output == null ? given : output);
    }
    EncoderDescription description = EncoderCatalog.find(name);
    return () -> download(description);
  }

  private void download(EncoderDescription description) {
    EncoderFiles files = new EncoderFiles(description, weights.path());
    if (describeOnly && output != null) {
      files.describe(output);
      return;
    }
    files.download().forEach(text -> Cli.warn(spec, text));
    Object place = description.needsWeights() ? files.weights() : "needs no weights";
    if (output != null) {
      Path folder = encoders.size() == 1 ? output : output.resolve(description.name());
      files.export(folder);
      place = folder;
    }
    spec.commandLine().getOut().println(description.name() + ": " + place);
  }
}
