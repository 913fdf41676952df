package org.slipstream.slide;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slipstream.core.Internal;

/**
 * What a file says of itself besides its pixels.
 *
 * @param scanner its make, model or software; empty if not stated
 * @param iccProfile reads the embedded colour profile, which is empty if there is none
 * @param pixelAspect a pixel's height over its width
 * @param images a line on each image, if the file holds several
 */
@Internal
public record SlideDetails(
    String scanner, Supplier<byte[]> iccProfile, double pixelAspect, List<String> images) {
  public static final SlideDetails NONE = new SlideDetails("", () -> new byte[0], 1, List.of());

  /** Scanners' two pixel sizes differ by less than this share. */
  private static final double ROUNDING = 0.02;

  /** The aspect of two sizes, either of which may be unknown. */
  public static double aspect(OptionalDouble across, OptionalDouble down) {
    return across.isPresent() && down.isPresent() ? down.getAsDouble() / across.getAsDouble() : 1;
  }

  /** The words that are not empty, each once. */
  public static String scanner(String... parts) {
    return Stream.of(parts)
        .map(part -> part.replaceAll("[\\p{Cntrl}\\s]+", " ").strip())
        .filter(part -> !part.isEmpty())
        .distinct()
        .collect(Collectors.joining(" "));
  }

  Optional<String> stretch() {
    return Math.abs(pixelAspect - 1) <= ROUNDING
        ? Optional.empty()
        : Optional.of("its pixels are " + PixelSize.format(pixelAspect) + " times as tall as wide");
  }

  /** What to tell the user about images that are not read and pixels that are not square. */
  Optional<String> warning(Path slide) {
    Stream<String> others =
        images.isEmpty()
            ? Stream.empty()
            : Stream.of(
                "holds "
                    + images.size()
                    + " images, of which only the largest is read: "
                    + String.join("; ", images.subList(0, Math.min(images.size(), 10)))
                    + (images.size() > 10 ? "; see 'slipstream info'" : ""));
    return Stream.concat(others, stretch().stream())
        .reduce((one, other) -> one + "; " + other)
        .map(text -> slide + ": " + text);
  }
}
