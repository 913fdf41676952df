package org.slipstream.slide.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Ranges;
import org.slipstream.core.cli.ThreadsOption;
import org.slipstream.core.io.Folders;
import org.slipstream.slide.InputPaths;
import org.slipstream.slide.hs2p.BatchResult;
import org.slipstream.slide.hs2p.MaskBatch;
import org.slipstream.slide.hs2p.MaskRecipe;
import org.slipstream.slide.segment.Cleanup;
import org.slipstream.slide.segment.Refinement;
import org.slipstream.slide.tiff.Compression;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description =
        "Writes pyramidal tissue masks by HSV threshold, with the flags of hs2p's generate_tissue_mask.py.",
    footer =
        "%nEach slide gets NAME.tif, and a row in summary.csv. It is skipped if it, its mask and the settings are unchanged since cache_manifest.json noted them; hs2p's own manifest is not used. --backend and --processing-tile-size are accepted and have no effect.")
final class Hs2pMaskCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = {"--wsi", "--slide"},
      required = true,
      arity = "1..*",
      paramLabel = "FILE",
      description = "Slides, or patterns such as 'slides/*.svs'.")
  private List<String> slides;

  @Option(names = "--output", paramLabel = "FILE", description = "The mask of a single slide.")
  private @Nullable Path output;

  @Option(
      names = "--output-dir",
      paramLabel = "DIR",
      description = "The folder for the masks, each named NAME.tif.")
  private @Nullable Path folder;

  @Option(
      names = "--spacing",
      required = true,
      paramLabel = "UM",
      description = "The mask's µm per pixel.")
  private double spacing;

  @Option(
      names = "--tolerance",
      paramLabel = "SHARE",
      description = "How far from that the mask may be (default: ${DEFAULT-VALUE}).")
  private double tolerance = 0.1;

  @Option(
      names = {"--spacing-at-level-0", "--mpp"},
      paramLabel = "UM",
      description = "µm per level-0 pixel, where the file has none or a wrong one.")
  private @Nullable Double mpp;

  @Option(
      names = "--min-component-area-um2",
      paramLabel = "UM2",
      description = "Remove smaller pieces of tissue (default: ${DEFAULT-VALUE}).")
  private double minBlob = 2000;

  @Option(
      names = "--min-hole-area-um2",
      paramLabel = "UM2",
      description = "Fill holes up to this area (default: ${DEFAULT-VALUE}).")
  private double maxHole = 5000;

  @Option(
      names = "--gaussian-sigma-um",
      paramLabel = "UM",
      description = "Smoothing before the threshold (default: ${DEFAULT-VALUE}).")
  private double sigma = 1;

  @Option(
      names = "--open-radius-um",
      paramLabel = "UM",
      description = "Opening of the mask (default: ${DEFAULT-VALUE}).")
  private double openRadius = 1;

  @Option(
      names = "--close-radius-um",
      paramLabel = "UM",
      description = "Closing of the mask (default: ${DEFAULT-VALUE}).")
  private double closeRadius = 12;

  @Option(
      names = "--coarse-spacing",
      paramLabel = "UM",
      description = "Of the first pass, which finds where to look (default: ${DEFAULT-VALUE}).")
  private double coarseSpacing = 4;

  @Option(
      names = "--coarse-roi-margin-um",
      paramLabel = "UM",
      description = "How far around its tissue to look (default: ${DEFAULT-VALUE}).")
  private double margin = Refinement.DEFAULT_MARGIN;

  @Option(
      names = "--disable-coarse-roi-shortcut",
      description = "Look at the whole slide at the mask's spacing.")
  private boolean everywhere;

  @Option(
      names = "--compression",
      paramLabel = "NAME",
      description = "deflate (default), lzw or none.")
  private Compression compression = Compression.DEFLATE;

  @Option(
      names = "--tile-size",
      paramLabel = "PIXELS",
      description = "Of the TIFF (default: ${DEFAULT-VALUE}).")
  private int tileSize = 512;

  @Option(
      names = "--downsample-per-level",
      paramLabel = "X",
      description = "From one level to the next (default: ${DEFAULT-VALUE}).")
  private double levelStep = 2;

  @Option(
      names = "--min-size",
      paramLabel = "PIXELS",
      description = "Add no level with a shorter side (default: the tile size).")
  private @Nullable Integer minSize;

  @Option(names = "--no-cache", description = "Redo masks that are up to date.")
  private boolean redo;

  @Option(names = "--verbose", description = "Print each mask's levels.")
  private boolean verbose;

  @Option(names = "--num-workers", paramLabel = "N", description = "The same as --threads.")
  private @Nullable Integer workers;

  @Option(
      names = {"--backend", "--processing-tile-size"},
      hidden = true)
  private List<String> ignored = new ArrayList<>();

  @Mixin private ThreadsOption threads;

  @Override
  public void run() {
    MaskRecipe recipe =
        new MaskRecipe(
            spacing,
            tolerance,
            mpp,
            sigma,
            new Cleanup(minBlob, maxHole, closeRadius, openRadius),
            everywhere ? 0 : coarseSpacing,
            margin,
            new MaskRecipe.Storage(
                compression, tileSize, levelStep, Objects.requireNonNullElse(minSize, tileSize)));
    Map<Path, Path> masks =
        maskFiles(
            slides.stream()
                .flatMap(Hs2pMaskCommand::expand)
                .map(Path::normalize)
                .distinct()
                .toList());
    int threadCount =
        workers == null ? threads.count() : (int) Ranges.require("--num-workers", workers, 1, 1024);
    PrintWriter out = spec.commandLine().getOut();
    BatchResult result =
        new MaskBatch(recipe, masks.values().iterator().next().resolveSibling(""))
            .run(
                masks,
                !redo,
                threadCount,
                text -> SlideMain.warn(spec, Optional.of(text)),
                verbose ? out::println : line -> {});
    out.println(result.summary());
    result.throwIfAnyFailed();
  }

  private Map<Path, Path> maskFiles(List<Path> found) {
    if (output == null == (folder == null) || output != null && found.size() > 1) {
      throw new InputException("give either --output, for a single slide, or --output-dir");
    }
    Set<Path> inputs =
        found.stream().filter(Files::exists).map(Folders::real).collect(Collectors.toSet());
    Map<Path, Path> masks = new LinkedHashMap<>();
    Set<Path> taken = new HashSet<>();
    for (Path slide : found) {
      Path mask =
          folder != null
              ? folder.resolve(InputPaths.stem(slide) + ".tif")
              : Objects.requireNonNull(output);
      if (!taken.add(mask) || Files.exists(mask) && inputs.contains(Folders.real(mask))) {
        throw new InputException(
            slide, "its mask " + mask + " would overwrite a slide or another slide's mask");
      }
      masks.put(slide, mask);
    }
    return masks;
  }

  private static Stream<Path> expand(String pattern) {
    Path given = Path.of(pattern);
    if (!Folders.isPattern(pattern)) {
      return Stream.of(given);
    }
    List<Path> matched = Folders.matching(given).stream().filter(Files::isRegularFile).toList();
    if (matched.isEmpty()) {
      throw new InputException("no file matches " + pattern);
    }
    return matched.stream()
        .map(file -> given.isAbsolute() ? file : Path.of("").toAbsolutePath().relativize(file));
  }
}
