package org.slipstream.slide.tile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.slipstream.core.InputException;
import org.slipstream.slide.BlockSize;
import org.slipstream.slide.Level;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.block.Once;
import org.slipstream.slide.image.Resizer;

/**
 * Reads the tiles of one list, each once, from any thread. Knowing every read in advance, it keeps
 * a stored block exactly until the last tile that needs it, so none is decoded twice.
 */
final class TileReader {
  /**
   * Two rows of blocks across 200,000 pixels. Past this, in a shuffled list, blocks are read again.
   */
  private static final long MOST_HELD_BYTES = 300 << 20;

  private static final int LONGEST_SIDE_READ = 16_384;
  private static final long MOST_BLOCKS = 1 << 24;

  private final Slide slide;
  private final TileList tiles;
  private final int level;
  private final Level stored;
  private final int side;
  private final Resizer resizer;
  private final BlockSize block;
  private final int columns;
  private final int[] usesLeft;
  private final Map<Integer, Once<RgbImage>> held = new HashMap<>();

  TileReader(Slide slide, TileList tiles) {
    this.slide = slide;
    this.tiles = tiles;
    level = tiles.geometry().level(slide);
    stored = slide.levels().get(level);
    side = tiles.geometry().sideAt(stored);
    if (side > LONGEST_SIDE_READ) {
      throw new InputException(
          slide.path(),
          "has no level coarse enough for such tiles: each would take "
              + side
              + " x "
              + side
              + " stored pixels; choose a smaller spacing or size");
    }
    resizer = new Resizer(side, side, tiles.geometry().size(), tiles.geometry().size());
    BlockSize storedBlock = slide.blockSize(level);
    boolean tooMany =
        (stored.width() / storedBlock.width() + 1L) * (stored.height() / storedBlock.height() + 1L)
            > MOST_BLOCKS;
    block = tooMany ? new BlockSize(1024, 1024) : storedBlock;
    columns = (stored.width() - 1) / block.width() + 1;
    usesLeft = new int[columns * ((stored.height() - 1) / block.height() + 1)];
    for (int i = 0; i < tiles.count(); i++) {
      if (tiles.x(i) >= slide.width()
          || tiles.y(i) >= slide.height()
          || Math.min(tiles.x(i), tiles.y(i)) < 0) {
        throw new InputException(
            slide.path(),
            "is "
                + slide.width()
                + " x "
                + slide.height()
                + " pixels, so the tile at "
                + tiles.x(i)
                + ", "
                + tiles.y(i)
                + " lies outside it; are these another slide's tiles?");
      }
      forEachBlock(i, index -> usesLeft[index]++);
    }
  }

  RgbImage read(int tile) {
    int left = left(tile);
    int top = top(tile);
    // All blocks are claimed before any is decoded, so that a corrupt one strands no other.
    List<Claim> blocks = new ArrayList<>();
    forEachBlock(tile, index -> blocks.add(claim(index)));
    boolean isOneBlock =
        side == block.width() && side == block.height() && left % side == 0 && top % side == 0;
    if (isOneBlock && !blocks.get(0).shared) {
      return resizer.apply(blocks.get(0).pixels.get());
    }
    boolean inside = left + side <= stored.width() && top + side <= stored.height();
    RgbImage image = inside ? RgbImage.black(side, side) : RgbImage.white(side, side);
    for (Claim claim : blocks) {
      image.paste(
          claim.pixels.get(),
          claim.index % columns * block.width() - left,
          claim.index / columns * block.height() - top);
    }
    return resizer.apply(image);
  }

  private int left(int tile) {
    return (int) Math.min(stored.width() - 1, Math.round(tiles.x(tile) / stored.downsample()));
  }

  private int top(int tile) {
    return (int) Math.min(stored.height() - 1, Math.round(tiles.y(tile) / stored.downsample()));
  }

  private void forEachBlock(int tile, IntConsumer action) {
    int lastColumn = (Math.min(stored.width(), left(tile) + side) - 1) / block.width();
    int lastRow = (Math.min(stored.height(), top(tile) + side) - 1) / block.height();
    for (int row = top(tile) / block.height(); row <= lastRow; row++) {
      for (int column = left(tile) / block.width(); column <= lastColumn; column++) {
        action.accept(row * columns + column);
      }
    }
  }

  private synchronized Claim claim(int index) {
    boolean last = --usesLeft[index] == 0;
    Once<RgbImage> pixels = last ? held.remove(index) : held.get(index);
    if (pixels != null) {
      return new Claim(index, pixels, true);
    }
    pixels =
        new Once<>(
            () ->
                slide.read(
                    level,
                    index % columns * block.width(),
                    index / columns * block.height(),
                    block.width(),
                    block.height()));
    if (!last
        && (long) held.size() * block.width() * block.height() * RgbImage.CHANNELS
            < MOST_HELD_BYTES) {
      held.put(index, pixels);
    }
    return new Claim(index, pixels, !last);
  }

  private record Claim(int index, Once<RgbImage> pixels, boolean shared) {}
}
