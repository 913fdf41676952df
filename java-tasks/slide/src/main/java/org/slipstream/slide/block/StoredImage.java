package org.slipstream.slide.block;

import java.util.List;
import java.util.OptionalDouble;
import org.slipstream.slide.SlideDetails;

/**
 * An open image file.
 *
 * @param levels finest first
 * @param file what to close
 */
public record StoredImage(
    String format, List<BlockGrid> levels, OptionalDouble mpp, Runnable file, SlideDetails details)
    implements AutoCloseable {
  public StoredImage(String format, List<BlockGrid> levels, OptionalDouble mpp, Runnable file) {
    this(format, levels, mpp, file, SlideDetails.NONE);
  }

  @Override
  public void close() {
    file.run();
  }
}
