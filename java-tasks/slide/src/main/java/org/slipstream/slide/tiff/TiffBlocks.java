package org.slipstream.slide.tiff;

import java.nio.ByteBuffer;
import java.util.List;
import org.slipstream.core.InputException;
import org.slipstream.slide.Level;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.block.BinaryFile;
import org.slipstream.slide.block.BlockGrid;

/** The tiles or strips of one directory. */
final class TiffBlocks {
  /** Uncompressed strips are cut to this height, since one may hold a whole image. */
  private static final int RAW_STRIP_ROWS = 16;

  private final BinaryFile file;
  private final int width;
  private final int height;
  private final int blockWidth;
  private final int blockHeight;
  private final int storedHeight;
  private final int samples;
  private final int planes;
  private final boolean rawStrips;
  private final long[] offsets;
  private final long[] lengths;
  private final BlockCodec codec;
  private final int background;

  private TiffBlocks(TiffDirectory directory, int background) {
    this.background = background;
    file = directory.tiff().file();
    Level size = Level.base(file.path(), directory.width(), directory.height());
    width = size.width();
    height = size.height();
    boolean tiled = directory.isTiled();
    long across = tiled ? directory.number(Tag.TILE_WIDTH, 0) : width;
    long down =
        tiled
            ? directory.number(Tag.TILE_HEIGHT, 0)
            : Math.min(height, directory.number(Tag.ROWS_PER_STRIP, height));
    long allSamples = directory.number(Tag.SAMPLES_PER_PIXEL, 1);
    long bits = directory.number(Tag.BITS_PER_SAMPLE, 1);
    if (Math.min(across, down) < 1
        || Math.max(across, down) > Level.LONGEST_SIDE
        || allSamples < 1
        || allSamples > 4
        || Long.bitCount(bits) != 1
        || bits < 1
        || bits > 64) {
      throw file.damaged(
          "it claims tiles of "
              + across
              + " x "
              + down
              + " pixels with "
              + allSamples
              + " samples of "
              + bits
              + " bits");
    }
    rawStrips = !tiled && BlockCodec.compressionOf(directory) == BlockCodec.UNCOMPRESSED;
    blockWidth = (int) across;
    storedHeight = (int) down;
    blockHeight = rawStrips ? RAW_STRIP_ROWS : storedHeight;
    if (across * blockHeight * Math.max(RgbImage.CHANNELS, allSamples * bits / 8)
        > BlockGrid.MOST_BLOCK_BYTES) {
      throw new InputException(
          file.path(),
          "stores "
              + across
              + " x "
              + down
              + " pixels in one piece, which is too large to decode; save it as a tiled TIFF");
    }
    planes = directory.number(Tag.PLANAR_CONFIGURATION, 1) == 2 ? (int) allSamples : 1;
    samples = (int) allSamples / planes;
    // Some writers put the positions of tiles in the fields meant for strips.
    offsets =
        directory.numbers(directory.has(Tag.TILE_OFFSETS) ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS);
    lengths =
        directory.numbers(
            directory.has(Tag.TILE_BYTE_COUNTS) ? Tag.TILE_BYTE_COUNTS : Tag.STRIP_BYTE_COUNTS);
    codec = new BlockCodec(directory, blockWidth, blockHeight, samples);
    if (Math.min(offsets.length, lengths.length) < blocksPerPlane() * planes) {
      throw file.damaged(
          "it claims to be "
              + width
              + " x "
              + height
              + " pixels but lists only "
              + Math.min(offsets.length, lengths.length)
              + " of the "
              + blocksPerPlane() * planes
              + " tiles that needs");
    }
    for (int i = 0; i < blocksPerPlane() * planes; i++) {
      long rows = Math.min(storedHeight, height - i % blocksPerPlane() * storedHeight);
      file.requireRange(offsets[i], rawStrips ? rows * codec.rowBytes() : lengths[i]);
    }
  }

  /** Checks the layout, and that all of it lies inside the file. Alpha is laid over white. */
  static BlockGrid of(TiffDirectory directory) {
    return of(directory, 255);
  }

  /** As {@link #of(TiffDirectory)}, but what is transparent has the label 0. */
  static BlockGrid ofLabels(TiffDirectory directory) {
    return of(directory, 0);
  }

  private static BlockGrid of(TiffDirectory directory, int background) {
    TiffBlocks blocks = new TiffBlocks(directory, background);
    return blocks.planes >= RgbImage.CHANNELS
        ? BlockGrid.ofPlanes(List.of(blocks.plane(0), blocks.plane(1), blocks.plane(2)))
        : blocks.plane(0);
  }

  private int columns() {
    return (width + blockWidth - 1) / blockWidth;
  }

  private long blocksPerPlane() {
    return (long) columns() * ((height + storedHeight - 1) / storedHeight);
  }

  private BlockGrid plane(int plane) {
    int channels = samples >= RgbImage.CHANNELS ? RgbImage.CHANNELS : 1;
    int first = (int) (plane * blocksPerPlane());
    return new BlockGrid(
        width,
        height,
        blockWidth,
        blockHeight,
        channels,
        (column, row) -> {
          int rows = Math.min(blockHeight, height - row * blockHeight);
          byte[] stored =
              rawStrips
                  ? rawRows(first, row * blockHeight, rows)
                  : stored(first + row * columns() + column);
          return stored.length == 0 ? null : withoutAlpha(codec.decode(stored, rows), channels);
        });
  }

  private byte[] stored(int index) {
    return file.bytes(offsets[index], lengths[index]);
  }

  private byte[] rawRows(int firstStrip, int top, int rows) {
    int rowBytes = codec.rowBytes();
    ByteBuffer out = ByteBuffer.allocate(rows * rowBytes);
    for (int y = top; y < top + rows; y++) {
      out.put(
          file.bytes(
              offsets[firstStrip + y / storedHeight] + (long) (y % storedHeight) * rowBytes,
              rowBytes));
    }
    return out.array();
  }

  private byte[] withoutAlpha(byte[] block, int channels) {
    if (samples == channels) {
      return block;
    }
    byte[] out = new byte[block.length / samples * channels];
    for (int from = 0, to = 0; from < block.length; from += samples) {
      int alpha = channels == 1 ? 255 : block[from + channels] & 0xff;
      for (int channel = 0; channel < channels; channel++) {
        out[to++] =
            (byte) (background + ((block[from + channel] & 0xff) - background) * alpha / 255);
      }
    }
    return out;
  }
}
