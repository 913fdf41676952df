package org.slipstream.slide.tiff;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.slipstream.slide.RgbImage;

/** Writes a TIFF of any directories, for files that no writer at hand would make. */
final class MadeTiff {
  private final ByteArrayOutputStream data = new ByteArrayOutputStream();
  private final List<DirectoryWriter> directories = new ArrayList<>();

  /** Adds an uncompressed RGB image of square tiles; an empty array is an empty tile. */
  DirectoryWriter add(int width, int height, int tileSide, byte[]... tiles) {
    long[] offsets = new long[tiles.length];
    for (int i = 0; i < tiles.length; i++) {
      offsets[i] = tiles[i].length == 0 ? 0 : 16 + data.size();
      data.writeBytes(Arrays.copyOf(tiles[i], tiles[i].length + tiles[i].length % 2));
    }
    DirectoryWriter directory =
        new DirectoryWriter(true)
            .integer(Tag.WIDTH, width)
            .integer(Tag.HEIGHT, height)
            .shorts(Tag.BITS_PER_SAMPLE, 8)
            .shorts(Tag.COMPRESSION, 1)
            .shorts(Tag.PHOTOMETRIC, Tag.RGB)
            .shorts(Tag.SAMPLES_PER_PIXEL, 3)
            .shorts(Tag.PLANAR_CONFIGURATION, 1)
            .integer(Tag.TILE_WIDTH, tileSide)
            .integer(Tag.TILE_HEIGHT, tileSide)
            .offsets(Tag.TILE_OFFSETS, offsets)
            .offsets(
                Tag.TILE_BYTE_COUNTS,
                Arrays.stream(tiles).mapToLong(tile -> tile.length).toArray());
    directories.add(directory);
    return directory;
  }

  DirectoryWriter add(RgbImage square) {
    return add(square.width(), square.width(), square.width(), square.pixels());
  }

  Path write(Path file) throws IOException {
    try (FileChannel out =
        FileChannel.open(
            file,
            StandardOpenOption.CREATE,
            StandardOpenOption.TRUNCATE_EXISTING,
            StandardOpenOption.WRITE)) {
      out.write(DirectoryWriter.header(true, 16 + data.size()));
      out.write(ByteBuffer.wrap(data.toByteArray()));
      for (int i = 0; i < directories.size(); i++) {
        out.write(directories.get(i).layOut(out.position(), i == directories.size() - 1));
      }
    }
    return file;
  }
}
