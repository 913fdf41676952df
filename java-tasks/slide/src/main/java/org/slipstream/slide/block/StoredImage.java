package org.slipstream.slide.block;

import java.util.List;
import java.util.OptionalDouble;

/**
 * An open image file.
 *
 * @param levels finest first
 * @param file what to close
 */
public record StoredImage(String format, List<BlockGrid> levels, OptionalDouble mpp, Runnable file)
    implements AutoCloseable {
  @Override
  public void close() {
    file.run();
  }
}
