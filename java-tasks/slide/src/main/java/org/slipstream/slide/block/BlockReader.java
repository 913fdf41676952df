package org.slipstream.slide.block;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.slipstream.core.Failure;
import org.slipstream.slide.CorruptTileException;

/** Assembles rectangles from a grid's blocks, keeping the latest partly used ones. Thread-safe. */
public final class BlockReader {
  private static final long CACHE_BYTES = 32 << 20;

  private final Path file;
  private final BlockGrid grid;
  private final byte background;
  private final long mostCached;
  private final Map<Long, Once<byte[]>> cache = new LinkedHashMap<>(16, 0.75f, true);

  /** {@code background} is the sample value of whatever is not stored. */
  public BlockReader(Path file, BlockGrid grid, int background) {
    this.file = file;
    this.grid = grid;
    this.background = (byte) background;
    mostCached = Math.max(1, CACHE_BYTES / grid.blockBytes());
  }

  public BlockGrid grid() {
    return grid;
  }

  /** The samples of a rectangle, which may reach beyond the image. */
  public byte[] read(int x, int y, int width, int height) {
    int blockWidth = grid.blockWidth();
    int blockHeight = grid.blockHeight();
    int left = Math.max(0, x);
    int top = Math.max(0, y);
    int right = (int) Math.min(grid.width(), (long) x + width);
    int bottom = (int) Math.min(grid.height(), (long) y + height);
    boolean inside = right - left == width && bottom - top == height;
    if (inside
        && width == blockWidth
        && height == blockHeight
        && x % width == 0
        && y % height == 0) {
      return decode(x / width, y / height);
    }
    int channels = grid.channels();
    byte[] out = new byte[Math.toIntExact((long) width * height * channels)];
    if (!inside) {
      Arrays.fill(out, background);
    }
    for (int row = top / blockHeight; top < bottom && row * blockHeight < bottom; row++) {
      int fromY = Math.max(top, row * blockHeight);
      int toY = Math.min(bottom, (row + 1) * blockHeight);
      for (int column = left / blockWidth; left < right && column * blockWidth < right; column++) {
        int fromX = Math.max(left, column * blockWidth);
        int length = Math.min(right, (column + 1) * blockWidth) - fromX;
        boolean whole = length == blockWidth && toY - fromY == blockHeight;
        byte[] block = whole ? decode(column, row) : cached(column, row);
        for (int line = fromY; line < toY; line++) {
          System.arraycopy(
              block,
              (line % blockHeight * blockWidth + fromX % blockWidth) * channels,
              out,
              ((line - y) * width + fromX - x) * channels,
              length * channels);
        }
      }
    }
    return out;
  }

  private byte[] cached(int column, int row) {
    Once<byte[]> block;
    synchronized (cache) {
      block =
          cache.computeIfAbsent(
              (long) row << 32 | column, key -> new Once<>(() -> decode(column, row)));
      if (cache.size() > mostCached) {
        cache.remove(cache.keySet().iterator().next());
      }
    }
    return block.get();
  }

  private byte[] decode(int column, int row) {
    try {
      byte[] block = grid.decoder().decode(column, row);
      if (block == null) {
        block = new byte[grid.blockBytes()];
        Arrays.fill(block, background);
      }
      return block;
    } catch (IOException problem) {
      throw new CorruptTileException(
          file,
          "stored tile "
              + column
              + ", "
              + row
              + " of the "
              + grid.width()
              + " x "
              + grid.height()
              + " level: "
              + Failure.of(problem).message());
    }
  }
}
