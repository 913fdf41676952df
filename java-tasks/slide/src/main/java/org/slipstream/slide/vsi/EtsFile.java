package org.slipstream.slide.vsi;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.slide.Refusals;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.block.BinaryFile;
import org.slipstream.slide.block.BlockGrid;
import org.slipstream.slide.block.BlockReader;
import org.slipstream.slide.image.Jpeg2000Decoder;
import org.slipstream.slide.image.JpegDecoder;

/** The tiled pyramid of one VSI image. Of several focal planes, the first is read. */
final class EtsFile {
  private static final int FILE_MAGIC = 0x0053_4953;
  private static final int HEADER_MAGIC = 0x0053_5445;
  private static final int RAW = 0;
  private static final int JPEG = 2;
  private static final int JPEG_2000 = 3;
  private static final int MOST_DIMENSIONS = 16;
  private static final int MOST_LEVELS = 24;
  private static final int LONGEST_TILE_SIDE = 8192;

  private record Position(int level, int column, int row) {}

  private record Chunk(long offset, int length) {}

  private final BinaryFile file;
  private final int compression;
  private final int tileWidth;
  private final int tileHeight;
  private final boolean blueFirst;
  private final Map<Position, Chunk> chunks = new HashMap<>();

  /** {@code slide} is named if the image is not in colour. */
  EtsFile(BinaryFile file, Path slide) {
    this.file = file;
    ByteBuffer start = file.read(0, 48, ByteOrder.LITTLE_ENDIAN);
    if (start.getInt(0) != FILE_MAGIC) {
      throw file.damaged("it is not an ETS file");
    }
    ByteBuffer header = file.read(start.getLong(16), 156, ByteOrder.LITTLE_ENDIAN);
    int dimensions = start.getInt(12);
    if (header.getInt(0) != HEADER_MAGIC || dimensions < 2 || dimensions > MOST_DIMENSIONS) {
      throw file.damaged("its ETS header is invalid");
    }
    // The types are signed and unsigned integers of 8, 16 and 32 bits, in that order.
    Refusals.requireColour(slide, header.getInt(12), 8 << Math.min(2, (header.getInt(8) - 1) / 2));
    compression = header.getInt(20);
    tileWidth = header.getInt(28);
    tileHeight = header.getInt(32);
    blueFirst = header.getInt(148) == 1;
    if (Math.min(tileWidth, tileHeight) < 1
        || Math.max(tileWidth, tileHeight) > LONGEST_TILE_SIDE) {
      throw file.damaged("it claims tiles of " + tileWidth + " x " + tileHeight + " pixels");
    }
    if (compression != RAW && compression != JPEG && compression != JPEG_2000) {
      throw new InputException(
          file.path(),
          "uses ETS compression " + compression + "; only raw, JPEG and JPEG 2000 tiles are read");
    }
    readChunks(
        file.read(
            start.getLong(32),
            Integer.toUnsignedLong(start.getInt(40)) * (20 + 4 * dimensions),
            ByteOrder.LITTLE_ENDIAN),
        dimensions,
        header.getInt(152) != 0);
  }

  private void readChunks(ByteBuffer table, int dimensions, boolean pyramid) {
    int[] coordinates = new int[dimensions];
    while (table.hasRemaining()) {
      table.getInt();
      Arrays.setAll(coordinates, unused -> table.getInt());
      Chunk chunk = new Chunk(table.getLong(), table.getInt());
      table.getInt();
      file.requireRange(chunk.offset, chunk.length);
      if (IntStream.range(2, pyramid ? dimensions - 1 : dimensions)
          .allMatch(axis -> coordinates[axis] == 0)) {
        chunks.put(
            new Position(pyramid ? coordinates[dimensions - 1] : 0, coordinates[0], coordinates[1]),
            chunk);
      }
    }
  }

  /** Each level is half the last, rounded up. */
  List<BlockGrid> levels(VsiStack stack) {
    Set<Integer> present =
        chunks.keySet().stream().map(Position::level).collect(Collectors.toSet());
    if (!present.contains(0)) {
      throw file.damaged("it has no tiles at full resolution");
    }
    List<BlockGrid> levels = new ArrayList<>();
    for (int level = 0; level < MOST_LEVELS && present.contains(level); level++) {
      levels.add(
          grid(
              level,
              (stack.width - 1 >> level) + 1,
              (stack.height - 1 >> level) + 1,
              stack.originX / (1 << level),
              stack.originY / (1 << level)));
    }
    return levels;
  }

  /** The origin is where the first stored tile's corner lies in the image. */
  private BlockGrid grid(int level, int width, int height, int originX, int originY) {
    BlockGrid stored =
        new BlockGrid(
            width - originX,
            height - originY,
            tileWidth,
            tileHeight,
            RgbImage.CHANNELS,
            (column, row) -> decode(chunks.get(new Position(level, column, row))));
    if (originX == 0 && originY == 0) {
      return stored;
    }
    BlockReader shifted = new BlockReader(file.path(), stored, 255);
    return new BlockGrid(
        width,
        height,
        tileWidth,
        tileHeight,
        RgbImage.CHANNELS,
        (column, row) ->
            shifted.read(
                column * tileWidth - originX, row * tileHeight - originY, tileWidth, tileHeight));
  }

  private byte @Nullable [] decode(@Nullable Chunk chunk) throws IOException {
    if (chunk == null) {
      return null;
    }
    byte[] stored = file.bytes(chunk.offset, chunk.length);
    if (compression == JPEG) {
      return JpegDecoder.decode(
          new byte[0],
          stored,
          JpegDecoder.Colours.RGB_UNLESS_JFIF,
          tileWidth,
          tileHeight,
          RgbImage.CHANNELS);
    }
    if (compression == JPEG_2000) {
      return Jpeg2000Decoder.decode(stored, tileWidth, tileHeight, RgbImage.CHANNELS);
    }
    if (stored.length != tileWidth * tileHeight * RgbImage.CHANNELS) {
      throw new IOException("it has " + stored.length + " bytes");
    }
    for (int at = 0; blueFirst && at < stored.length; at += RgbImage.CHANNELS) {
      byte blue = stored[at];
      stored[at] = stored[at + 2];
      stored[at + 2] = blue;
    }
    return stored;
  }
}
