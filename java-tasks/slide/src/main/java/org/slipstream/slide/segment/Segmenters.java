package org.slipstream.slide.segment;

import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.slipstream.core.InputException;
import org.slipstream.core.io.InputFiles;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.image.Reduction;
import org.slipstream.slide.mask.BitMask;

/** The built-in segmenters and those of plug-in jars. */
public final class Segmenters {
  /** The default of 0.1.0, which takes ink for tissue. */
  public static final Segmenter OTSU =
      new BuiltIn(
          "otsu",
          "Otsu's threshold on how much more colourful than the glass a pixel is; keeps ink",
          Segmenters::otsu);

  /** Leaves out ink, shadows and coverslip edges. */
  public static final Segmenter DEFAULT = new DensitySegmenter();

  private static final int HS2P_MEDIAN_SIDE = 7;
  private static final int HS2P_SATURATION = 8;
  private static final int REFINEMENT = 4;

  private static final List<Segmenter> BUILT_IN =
      List.of(
          DEFAULT,
          OTSU,
          new BuiltIn(
              "coarse-to-fine",
              "otsu, then again at four times the resolution near the tissue",
              Segmenters::coarseToFine),
          new BuiltIn(
              "hsv",
              "hs2p's default: pink and purple hues that are not too dark",
              input -> input.where(Hs2pColours.IN_HSV_RANGE, 0)),
          new BuiltIn(
              "saturation",
              "hs2p's and CLAM's fixed threshold on median-filtered saturation",
              input -> saturation(input, OptionalInt.of(HS2P_SATURATION))),
          new BuiltIn(
              "saturation-otsu",
              "hs2p's and CLAM's Otsu threshold on median-filtered saturation",
              input -> saturation(input, OptionalInt.empty())),
          new BuiltIn(
              "none",
              "takes the whole image as tissue",
              input -> new BitMask(input.overview().width(), input.overview().height()).not()));

  private record BuiltIn(String name, String description, Function<Segmenter.Input, BitMask> method)
      implements Segmenter {
    @Override
    public BitMask segment(Input input) {
      return method.apply(input);
    }
  }

  private Segmenters() {}

  public static List<Segmenter> all(List<Path> plugins) {
    List<Segmenter> all = new ArrayList<>(BUILT_IN);
    for (Path jar : plugins) {
      for (Segmenter added : load(jar)) {
        if (all.stream().anyMatch(known -> known.name().equalsIgnoreCase(added.name()))) {
          throw new InputException(
              jar, "defines the segmenter " + added.name() + ", but that name is taken");
        }
        all.add(added);
      }
    }
    return all;
  }

  public static Segmenter named(String name, List<Path> plugins) {
    List<Segmenter> all = all(plugins);
    return all.stream()
        .filter(segmenter -> segmenter.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "there is no segmenter \""
                        + name
                        + "\"; choose from "
                        + all.stream().map(Segmenter::name).collect(Collectors.joining(", "))));
  }

  private static List<Segmenter> load(Path jar) {
    try {
      // The loader stays open, since the segmenter may load more of its classes while it works.
      ClassLoader loader =
          new URLClassLoader(
              new URL[] {InputFiles.requireReadable(jar).toUri().toURL()},
              Segmenter.class.getClassLoader());
      List<Segmenter> found =
          ServiceLoader.load(Segmenter.class, loader).stream()
              .map(ServiceLoader.Provider::get)
              .toList();
      if (found.isEmpty()) {
        throw new InputException(
            jar, "names no segmenter in META-INF/services/" + Segmenter.class.getName());
      }
      return found;
    } catch (MalformedURLException | ServiceConfigurationError | LinkageError problem) {
      throw new InputException(jar + ": cannot be loaded: " + problem.getMessage(), problem);
    }
  }

  private static BitMask otsu(Segmenter.Input input) {
    return StainThreshold.fit(input.overview(), input.threads()).mask();
  }

  private static BitMask coarseToFine(Segmenter.Input input) {
    StainThreshold stain = StainThreshold.fit(input.overview(), input.threads());
    Reduction fine =
        Reduction.of(input.slide(), input.spacing() / input.mpp() / REFINEMENT)
            .limitedTo(Refinement.MOST_PIXELS);
    BitMask near = Refinement.around(stain.mask(), Refinement.DEFAULT_MARGIN, input.spacing());
    return new Refinement(fine, stain.score(), stain.threshold(), 0)
        .within(near, input.threads())
        .mask();
  }

  private static BitMask saturation(Segmenter.Input input, OptionalInt threshold) {
    RgbImage overview = input.overview();
    return Hs2pColours.saturated(
        Hs2pColours.SATURATION.map(overview, input.threads()),
        overview.width(),
        HS2P_MEDIAN_SIDE,
        threshold,
        input.threads());
  }
}
