package org.slipstream.embed.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Problems;
import org.slipstream.core.cli.Cli;
import org.slipstream.embed.encoder.EncoderCatalog;
import org.slipstream.embed.encoder.EncoderDescription;
import org.slipstream.embed.encoder.EncoderFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Fetch encoders' weights into the cache, and check them.",
    footer = {
      "",
      "Gated models need a token in HF_TOKEN, or saved by 'hf auth login'. HF_HOME, HF_ENDPOINT and"
          + " HF_HUB_OFFLINE are honoured. A download that breaks off resumes."
    })
final class DownloadModelWeightsCommand implements Runnable {
  @Option(
      names = {"--encoder", "--model"},
      paramLabel = "NAME",
      defaultValue = EncoderCatalog.DEFAULT,
      description =
          "An encoder's name or description file; repeatable (default: ${DEFAULT-VALUE}).")
  private List<String> encoders;

  @Option(
      names = {"--outdir", "--output"},
      paramLabel = "DIR",
      description =
          "Also fill this folder, to give as --weights where there is no network. Several encoders"
              + " get a folder each in it.")
  private @Nullable Path output;

  /** For a pipeline run that stops before embedding, and needs only the tiles' size. */
  @Option(names = "--describe-only", hidden = true)
  private boolean describeOnly;

  @Mixin private WeightsOption weights;
  @Spec private CommandSpec spec;

  @Override
  public void run() {
    List<EncoderDescription> descriptions = encoders.stream().map(EncoderCatalog::find).toList();
    Problems problems = new Problems();
    descriptions.forEach(description -> problems.check(() -> download(description)));
    problems.throwIfAny();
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
