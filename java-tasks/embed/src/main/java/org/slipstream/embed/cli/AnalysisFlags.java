package org.slipstream.embed.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.cli.Cli;
import org.slipstream.core.io.Folders;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.embed.analysis.EmbeddedSlides;
import org.slipstream.embed.encoder.EncoderCatalog;
import org.slipstream.embed.encoder.EncoderDescription;
import org.slipstream.embed.store.SlideFinder;
import org.slipstream.embed.store.SlideInput;
import org.slipstream.embed.store.Stores;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flags that choose the tiles to analyse, as a picocli mixin. */
final class AnalysisFlags {
  @Option(
      names = {"--features", "--store", "--store-path"},
      required = true,
      arity = "1..*",
      paramLabel = "DIR",
      description = "Slides' stores, or the --outdir of embed-tiles or of a run.")
  private List<Path> stores;

  @Option(
      names = {"--encoder", "--model"},
      paramLabel = "NAME",
      description =
          "Whose features to use, if the stores hold several encoders'; or a description file.")
  private @Nullable String encoder;

  @Option(
      names = {"--slide", "--slide-path"},
      arity = "1..*",
      paramLabel = "PATH",
      description = "Where the slides are now, if they have moved; needed only for pictures.")
  private List<String> slides = new ArrayList<>();

  EmbeddedSlides open(CommandSpec spec) {
    String name = encoder;
    List<SlideFolder> found = SlideFolder.findIn(stores);
    // Stored features may be of an encoder that only another machine or tool knows.
    if (name != null && !SlideFolder.encodersOf(found).contains(name)) {
      name = EncoderCatalog.find(name).name();
    }
    return EmbeddedSlides.in(found, name, slidesOf(found), warning -> Cli.warn(spec, warning));
  }

  /** A place may also hold a folder for each store, with the slide in it under its old name. */
  private List<SlideInput> slidesOf(List<SlideFolder> found) {
    Map<String, SlideInput> byId = new LinkedHashMap<>();
    List<String> others = new ArrayList<>();
    for (String place : slides) {
      List<SlideInput> filed =
          found.stream().flatMap(store -> filedUnder(Path.of(place), store)).toList();
      filed.forEach(slide -> byId.put(slide.id(), slide));
      if (filed.isEmpty() && !isEmptyFolder(Path.of(place))) {
        others.add(place);
      }
    }
    SlideFinder.find(others).forEach(slide -> byId.put(slide.id(), slide));
    return List.copyOf(byId.values());
  }

  private static boolean isEmptyFolder(Path place) {
    return Files.isDirectory(place) && Folders.list(place).isEmpty();
  }

  private static Stream<SlideInput> filedUnder(Path place, SlideFolder store) {
    return Stores.record(store).stream()
        .map(record -> place.resolve(store.id()).resolve(record.name()))
        .filter(Files::exists)
        .map(file -> new SlideInput(store.id(), file, null, null));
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
