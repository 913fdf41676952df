package org.slipstream.embed;

import java.util.List;
import org.slipstream.slide.RgbImage;

/**
 * Turns tiles into feature vectors. To bring an encoder as a jar, implement this in a public class
 * with a public constructor without arguments, and name the class in a description file.
 */
public interface TileModel extends AutoCloseable {
  /**
   * Returns one vector per tile. Called from several threads at once.
   *
   * @param tiles square, and already resized to the description's input size
   */
  float[][] encode(List<RgbImage> tiles);

  @Override
  default void close() {}
}
