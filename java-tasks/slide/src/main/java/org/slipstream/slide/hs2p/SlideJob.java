package org.slipstream.slide.hs2p;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.io.InputFiles;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.block.Once;
import org.slipstream.slide.image.Reduction;
import org.slipstream.slide.image.Resizer;
import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.mask.Outline;
import org.slipstream.slide.mask.Sketch;

/** Writes one slide's coordinates and pictures under hs2p's names. */
final class SlideJob {
  private static final int SMALLEST_PREVIEW = 1024;
  private static final int LARGEST_PREVIEW = 4096;
  private static final int[] SPARE_COLOURS = {
    0x1f77b4, 0xff7f0e, 0x2ca02c, 0xd62728, 0x9467bd, 0x8c564b, 0xe377c2, 0xbcbd22, 0x17becf
  };

  private final Slide slide;
  private final String name;

  private final Parameters.Classes classes;
  private final Path output;
  private final boolean draws;
  private final Once<RgbImage> picture;

  SlideJob(
      Slide slide, String name, Parameters parameters, Path output, boolean draws, int threads) {
    this.slide = slide;
    this.name = name;

    this.output = output;
    this.draws = draws;
    classes = parameters.classes();
    picture = preview(slide, parameters, threads);
  }

  static Once<RgbImage> preview(Slide slide, Parameters parameters, int threads) {
    double longest = Math.max(slide.width(), slide.height());
    double side =
        Math.max(
            SMALLEST_PREVIEW, Math.min(LARGEST_PREVIEW, longest / parameters.previewDownsample()));
    return new Once<>(
        () ->
            Resizer.fit(
                Reduction.of(slide, longest / side).overview(threads).image(), LARGEST_PREVIEW));
  }

  void drawFinished(Path coordinatesFolder) {
    Path file = InputFiles.requireReadable(coordinatesFolder.resolve(name + ".npy"));
    draw("tiling", name + ".jpg", sketch -> Coordinates.drawFile(file, sketch));
  }

  void tile(Hs2pTiler tiler, @Nullable UserMask mask) {
    BitMask tissue = mask == null ? tiler.segment() : tissueOf(mask.at(tiler.maskSpacing()));
    Coordinates tiles = tileAndDraw(tiler, tissue, classes.tissueShare(), "mask", name + ".jpg");
    if (tiles.corners().isEmpty()) {
      throw new InputException(
          slide.path(),
          mask == null
              ? "is blank: no tile has enough tissue"
              : "no tile has enough tissue in its mask; do the mask's values match sampling_params.pixel_mapping?");
    }
    tiles.write(output.resolve("coordinates").resolve(name + ".npy"));
    draw("tiling", name + ".jpg", tiles::drawOn);
  }

  void sample(Hs2pTiler tiler, UserMask mask) {
    Function<IntPredicate, BitMask> labels = mask.at(tiler.maskSpacing());
    Map<String, Coordinates> byClass = new LinkedHashMap<>();
    if (classes.independent()) {
      for (String each : classes.sampled()) {
        byClass.put(
            each,
            tileAndDraw(
                tiler, labelled(labels, each), classes.share(each), "mask/" + each, name + ".jpg"));
      }
    } else {
      byClass.putAll(
          jointly(
              tileAndDraw(
                  tiler, tissueOf(labels), classes.tissueShare(), "mask", name + "-tissue.png"),
              tiler,
              mask));
    }
    byClass.forEach(
        (each, tiles) -> {
          if (!tiles.corners().isEmpty()) {
            tiles.write(output.resolve("coordinates").resolve(each).resolve(name + ".npy"));
            draw("sampling/" + each, name + ".jpg", sketch -> tiles.drawOn(tinted(sketch, labels)));
          }
        });
    draw("mask", name + ".png", sketch -> tinted(sketch, labels));
  }

  private Map<String, Coordinates> jointly(Coordinates all, Hs2pTiler tiler, UserMask mask) {
    int side = (int) Math.rint(all.size() * (all.spacing() / tiler.tileSpacing()));
    Map<String, Coordinates> byClass = new LinkedHashMap<>();
    classes.sampled().forEach(each -> byClass.put(each, all.with(new ArrayList<>())));
    for (Coordinates.Corner corner : all.corners()) {
      double[] shares = mask.shares(corner.x(), corner.y(), side, tiler.tileSpacing());
      byClass.forEach(
          (each, tiles) -> {
            if (shares[classes.label(each)] >= classes.share(each)) {
              tiles.corners().add(corner);
            }
          });
    }
    return byClass;
  }

  private Coordinates tileAndDraw(
      Hs2pTiler tiler, BitMask mask, double leastShare, String folder, String file) {
    List<Outline> outlines = tiler.outlines(mask);
    draw(folder, file, sketch -> sketch.outlines(outlines));
    return tiler.tile(mask, outlines, leastShare);
  }

  /**
   * A class named tissue, as in the default mapping, takes the place of all that is not background.
   */
  private BitMask tissueOf(Function<IntPredicate, BitMask> labels) {
    return classes.labels().containsKey(Parameters.TISSUE)
        ? labelled(labels, Parameters.TISSUE)
        : labelled(labels, Parameters.BACKGROUND).not();
  }

  private BitMask labelled(Function<IntPredicate, BitMask> labels, String className) {
    int label = classes.label(className);
    return labels.apply(value -> value == label);
  }

  /** If the colour mapping names none of the classes, each gets a spare colour. */
  private Sketch tinted(Sketch sketch, Function<IntPredicate, BitMask> labels) {
    boolean unmapped = classes.labels().keySet().stream().noneMatch(classes.colours()::containsKey);
    classes
        .labels()
        .forEach(
            (each, label) -> {
              if (classes.colours().containsKey(each)
                  || unmapped && !each.equals(Parameters.BACKGROUND)) {
                sketch.tint(
                    labelled(labels, each),
                    classes
                        .colours()
                        .getOrDefault(each, SPARE_COLOURS[label % SPARE_COLOURS.length]));
              }
            });
    return sketch;
  }

  private void draw(String folder, String file, UnaryOperator<Sketch> drawing) {
    if (draws) {
      drawing
          .apply(new Sketch(picture.get(), slide.width(), slide.height()))
          .write(output.resolve("visualization").resolve(folder).resolve(file));
    }
  }
}
