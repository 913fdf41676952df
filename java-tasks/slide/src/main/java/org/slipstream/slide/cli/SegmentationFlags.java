package org.slipstream.slide.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Ranges;
import org.slipstream.core.io.InputFiles;
import org.slipstream.core.results.SlideFolder;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;
import org.slipstream.slide.annotation.Regions;
import org.slipstream.slide.segment.Cleanup;
import org.slipstream.slide.segment.Segmentation;
import org.slipstream.slide.segment.SegmentationOptions;
import org.slipstream.slide.segment.Segmenters;
import org.slipstream.slide.store.SlideRecord;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flags that {@code segment} and {@code tile} share: the slide and where its tissue is. */
final class SegmentationFlags {
  @Option(
      names = "--slide",
      required = true,
      paramLabel = "FILE",
      description = "The slide, or a DICOM slide's folder.")
  private Path slide;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write into.")
  private Path output;

  @Option(
      names = "--mpp",
      paramLabel = "UM",
      description = "µm per level-0 pixel, where the file has none or a wrong one.")
  private @Nullable Double mpp;

  @Option(
      names = "--mask",
      paramLabel = "FILE",
      description =
          "Use this instead of finding the tissue: a label TIFF or PNG, QuPath GeoJSON, or ASAP, ImageScope or HALO XML.")
  private @Nullable Path mask;

  @Option(
      names = "--classes",
      split = ",",
      paramLabel = "NAME",
      description = "Use only these classes of the mask (default: all).")
  private List<String> classes = new ArrayList<>();

  @Option(
      names = "--labels",
      split = ",",
      paramLabel = "NAME=VALUE",
      description = "Names for a label image's values, as in background=0,tumor=2.")
  private Map<String, Integer> labels = new LinkedHashMap<>();

  @Option(
      names = "--within-tissue",
      description = "Keep only the part of the mask in which the segmenter finds tissue.")
  private boolean withinTissue;

  @Option(
      names = "--segmenter",
      paramLabel = "NAME",
      description =
          "density (default) leaves out ink and shadows; otsu gives the mask of 0.1.0. See list-segmenters.")
  private String segmenter = Segmenters.DEFAULT.name();

  @Option(names = "--plugin", paramLabel = "JAR", description = "A jar with more segmenters.")
  private List<Path> plugins = new ArrayList<>();

  @Option(
      names = "--mask-spacing",
      paramLabel = "UM",
      description =
          "µm per pixel at which to look for tissue (default: 8; down to 2 for small images).")
  private @Nullable Double maskSpacing;

  @Option(
      names = "--min-blob",
      paramLabel = "UM2",
      description = "Remove pieces of tissue below this area in µm² (default: ${DEFAULT-VALUE}).")
  private double minBlob = Cleanup.DEFAULT.minBlob();

  @Option(
      names = "--max-hole",
      paramLabel = "UM2",
      description = "Fill holes up to this area in µm² (default: ${DEFAULT-VALUE}).")
  private double maxHole = Cleanup.DEFAULT.maxHole();

  @Option(
      names = "--close-radius",
      paramLabel = "UM",
      description = "Smooth by bridging gaps of twice this width (default: ${DEFAULT-VALUE}).")
  private double closeRadius = Cleanup.DEFAULT.closeRadius();

  @Option(
      names = "--open-radius",
      paramLabel = "UM",
      description = "Smooth by removing strands of twice this width (default: ${DEFAULT-VALUE}).")
  private double openRadius = Cleanup.DEFAULT.openRadius();

  @Option(
      names = "--exclude-pen",
      description =
          "Leave out ink from a --mask or another segmenter too, as the default one does.")
  private boolean excludePen;

  @Option(names = "--exclude-blur", description = "Leave out tissue that is out of focus.")
  private boolean excludeBlur;

  @Option(
      names = "--min-sharpness",
      paramLabel = "X",
      description =
          "The limit of --exclude-blur, which it implies (default: "
              + SegmentationOptions.USUAL_MIN_SHARPNESS
              + ").")
  private @Nullable Double minSharpness;

  @Option(
      names = "--min-tissue-area",
      paramLabel = "MM2",
      description = "A slide with less sharp tissue is not usable (default: ${DEFAULT-VALUE}).")
  private double minTissueArea = SegmentationOptions.USUAL_MIN_TISSUE_AREA;

  @Option(
      names = "--recipe",
      paramLabel = "KEY=VALUE,...",
      parameterConsumer = RecipeFlags.class,
      description =
          "A model's recipe, in place of the flags that its keys name. Without a segmenter it means otsu.")
  private @Nullable String recipe;

  Slide openSlide() {
    return Slides.open(slide);
  }

  SlideFolder store() {
    return new SlideFolder(output);
  }

  double mpp(Slide opened) {
    return opened.mpp(mpp);
  }

  Optional<Regions> regions(Slide opened) {
    if (mask == null && (withinTissue || !classes.isEmpty() || !labels.isEmpty())) {
      throw new InputException("--classes, --labels and --within-tissue need --mask");
    }
    labels.forEach((name, value) -> Ranges.require("the label of " + name, value, 0, 255));
    return Optional.ofNullable(mask).map(file -> Regions.read(file, opened, labels));
  }

  private SegmentationOptions options() {
    return new SegmentationOptions(
        Segmenters.named(segmenter, plugins),
        maskSpacing,
        new Cleanup(minBlob, maxHole, closeRadius, openRadius),
        excludePen,
        Objects.requireNonNullElse(
            minSharpness, excludeBlur ? SegmentationOptions.USUAL_MIN_SHARPNESS : 0),
        minTissueArea);
  }

  Segmentation segment(CommandSpec spec, Slide opened, Optional<Regions> regions, int threads) {
    Segmentation segmentation =
        Segmentation.evenIfBlank(
            opened,
            mpp,
            regions.map(given -> given.union(classes)).orElse(null),
            withinTissue,
            options(),
            threads);
    SlideMain.warn(spec, regions.flatMap(given -> given.warningAbout(classes)));
    return segmentation;
  }

  /**
   * The folder of a mask that {@code segment} wrote for this slide, unless flags would change it.
   */
  Optional<SlideFolder> segmentedBefore(Slide opened) {
    if (mask == null || withinTissue || !classes.isEmpty() || !labels.isEmpty()) {
      return Optional.empty();
    }
    SlideFolder folder = new SlideFolder(mask.resolveSibling(""));
    if (!mask.equals(folder.mask()) || !Files.exists(folder.record())) {
      return Optional.empty();
    }
    SlideRecord record = SlideRecord.read(folder.record());
    List<String> differences = record.tileRecipe().differences(options().recipe());
    if (recipe != null && !differences.isEmpty()) {
      throw new InputException(
          mask, "was not made by this recipe: it has " + String.join("; ", differences));
    }
    boolean excludesMore = (excludePen || options().minSharpness() > 0) && !differences.isEmpty();
    return Optional.of(folder)
        .filter(
            unused ->
                !excludesMore
                    && record.width() == opened.width()
                    && record.height() == opened.height());
  }

  /** Whether the user's mask is the very file that writing a segmentation would replace. */
  boolean maskIsOutput() {
    try {
      for (Path written : List.of(store().mask(), store().outlines())) {
        if (mask != null && Files.exists(written) && Files.isSameFile(mask, written)) {
          return true;
        }
      }
      return false;
    } catch (IOException problem) {
      throw InputFiles.cannotRead(output, problem);
    }
  }
}
