package org.slipstream.slide;

import java.util.List;
import java.util.function.Supplier;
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
}
