package org.slipstream.embed.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.cli.Cli;
import org.slipstream.embed.analysis.EmbeddedSlides;
import org.slipstream.embed.encoder.EncoderCatalog;
import org.slipstream.embed.encoder.EncoderDescription;
import org.slipstream.embed.store.FeatureStore;
import org.slipstream.embed.store.SlideFinder;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flags that choose the tiles to analyse, as a picocli mixin. */
final class AnalysisFlags {
  @Option(
      names = {"--store", "--store-path"},
      required = true,
      arity = "1..*",
      paramLabel = "DIR",
      description = "Slides' stores, the --output-dir of embed-tiles, or the --outdir of a run.")
  private List<Path> stores;

  @Option(
      names = {"--model", "--encoder"},
      paramLabel = "NAME",
      description =
          "Whose features to use, if the stores hold several encoders'; or a description file.")
  private @Nullable String encoder;

  @Option(
      names = {"--slide-path", "--slide"},
      arity = "1..*",
      paramLabel = "PATH",
      description = "Where the slides are now, if they have moved; needed only for pictures.")
  private List<String> slides = new ArrayList<>();

  EmbeddedSlides open(CommandSpec spec) {
    String name = encoder;
    List<FeatureStore> found = FeatureStore.findIn(stores);
    // Stored features may be of an encoder that only another machine or tool knows.
    if (name != null
        && !found.stream().flatMap(store -> store.encoders().stream()).toList().contains(name)) {
      name = EncoderCatalog.find(name).name();
    }
    return EmbeddedSlides.of(
        found, name, SlideFinder.find(slides), warning -> Cli.warn(spec, warning));
  }

  EncoderDescription description(EmbeddedSlides embedded) {
    return EncoderCatalog.find(encoder != null ? encoder : embedded.space().encoder());
  }

  static void printGroups(CommandSpec spec, Map<String, Long> sizes, Path folder) {
    PrintWriter out = spec.commandLine().getOut();
    sizes.forEach((group, tiles) -> out.println(group + ": " + tiles + " tiles"));
    out.println("Open " + folder.resolve("index.html"));
  }
}
