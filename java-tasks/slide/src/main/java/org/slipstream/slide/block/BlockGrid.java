package org.slipstream.slide.block;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;
import org.slipstream.slide.RgbImage;

/**
 * One stored resolution of an image.
 *
 * @param channels 1 or 3 eight-bit samples a pixel, interleaved
 */
public record BlockGrid(
    int width, int height, int blockWidth, int blockHeight, int channels, Decoder decoder) {
  /** Keeps a damaged header from asking for more memory than any real block needs. */
  public static final long MOST_BLOCK_BYTES = 400_000_000;

  /** Decodes blocks, on several threads at once. */
  @FunctionalInterface
  public interface Decoder {
    /** A new array of the full block size, also at the edges; null where nothing was scanned. */
    byte @Nullable [] decode(int column, int row) throws IOException;
  }

  /** An image that is already in memory. */
  public static BlockGrid of(int width, int height, int channels, byte[] pixels) {
    int side = 256;
    return new BlockGrid(
        width,
        height,
        side,
        side,
        channels,
        (column, row) -> {
          byte[] block = new byte[side * side * channels];
          int length = Math.min(side, width - column * side) * channels;
          for (int y = 0; y < Math.min(side, height - row * side); y++) {
            int from = ((row * side + y) * width + column * side) * channels;
            System.arraycopy(pixels, from, block, y * side * channels, length);
          }
          return block;
        });
  }

  /** Joins separately stored red, green and blue planes of one layout. */
  public static BlockGrid ofPlanes(List<BlockGrid> planes) {
    BlockGrid red = planes.get(0);
    return new BlockGrid(
        red.width,
        red.height,
        red.blockWidth,
        red.blockHeight,
        RgbImage.CHANNELS,
        (column, row) -> {
          byte[] rgb = new byte[red.blockBytes() * RgbImage.CHANNELS];
          for (int channel = 0; channel < RgbImage.CHANNELS; channel++) {
            byte[] plane = planes.get(channel).decoder.decode(column, row);
            if (plane == null) {
              return null;
            }
            for (int i = 0; i < plane.length; i++) {
              rgb[i * RgbImage.CHANNELS + channel] = plane[i];
            }
          }
          return rgb;
        });
  }

  /** The same grid, each of whose decoded blocks is changed in place. */
  @Internal
  public BlockGrid changed(Consumer<byte[]> change) {
    return new BlockGrid(
        width,
        height,
        blockWidth,
        blockHeight,
        channels,
        (column, row) -> {
          byte[] block = decoder.decode(column, row);
          if (block != null) {
            change.accept(block);
          }
          return block;
        });
  }

  public boolean hasLayoutOf(BlockGrid other) {
    return width == other.width
        && height == other.height
        && blockWidth == other.blockWidth
        && blockHeight == other.blockHeight
        && channels == other.channels;
  }

  int blockBytes() {
    return blockWidth * blockHeight * channels;
  }
}
