package org.slipstream.slide.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.Slides;
import org.slipstream.slide.image.Pictures;
import org.slipstream.slide.image.Resizer;

/**
 * Makes a large slide from CMU-1-Small-Region.svs: cells of its glass, and a disc of cells of its
 * tissue. Each distinct tile is encoded once, so that this takes seconds.
 *
 * <p>Arguments: the source slide, the output, the number of 4096-pixel cells along a side, and
 * "copy" to store every tile or "share" to let equal tiles share their bytes.
 */
public final class MakeSlide {
  private static final int CELL = 4096;
  private static final int TILE = 256;
  private static final int QUALITY = 80;
  private static final double MPP = 0.499;
  private static final double TISSUE_SHARE = 0.125;

  private final FileChannel out;
  private final int cells;
  private final boolean share;

  private MakeSlide(FileChannel out, int cells, boolean share) {
    this.out = out;
    this.cells = cells;
    this.share = share;
  }

  public static void main(String[] args) throws IOException {
    try (Slide source = Slides.open(Path.of(args[0]));
        FileChannel out =
            FileChannel.open(
                Path.of(args[1]), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      new MakeSlide(out, Integer.parseInt(args[2]), args[3].equals("share"))
          .write(
              mirrored(source.read(0, 0, 1500, 512, 1024)),
              mirrored(source.read(0, 700, 900, 1024, 2048)));
    }
  }

  private static RgbImage mirrored(RgbImage part) {
    RgbImage cell = RgbImage.black(CELL, CELL);
    for (int y = 0; y < CELL; y++) {
      for (int x = 0; x < CELL; x++) {
        cell.set(x, y, part.rgb(reflect(x, part.width()), reflect(y, part.height())));
      }
    }
    return cell;
  }

  private static int reflect(int position, int length) {
    return position / length % 2 == 0 ? position % length : length - 1 - position % length;
  }

  private boolean isTissue(int column, int row) {
    double distance = Math.hypot(column + 0.5 - cells / 2.0, row + 0.5 - cells / 2.0);
    return Math.PI * distance * distance < TISSUE_SHARE * cells * cells;
  }

  private void write(RgbImage glass, RgbImage tissue) throws IOException {
    out.position(16);
    List<DirectoryWriter> levels = new ArrayList<>();
    for (int downsample : new int[] {1, 4, 16, 32}) {
      int side = CELL / downsample;
      levels.add(level(Resizer.resize(glass, side, side), Resizer.resize(tissue, side, side)));
    }
    long first = out.position() + out.position() % 2;
    out.position(first);
    for (int i = 0; i < levels.size(); i++) {
      out.write(levels.get(i).layOut(out.position(), i == levels.size() - 1));
    }
    out.write(DirectoryWriter.header(true, first), 0);
  }

  private record Stored(byte[] jpeg, long offset) {}

  private DirectoryWriter level(RgbImage glass, RgbImage tissue) throws IOException {
    int tile = Math.min(TILE, glass.width());
    int perCell = glass.width() / tile;
    int across = cells * perCell;
    long[] offsets = new long[across * across];
    long[] lengths = new long[offsets.length];
    Map<List<Object>, Stored> distinct = new HashMap<>();
    for (int i = 0; i < offsets.length; i++) {
      boolean isTissue = isTissue(i % across / perCell, i / across / perCell);
      int x = i % across % perCell * tile;
      int y = i / across % perCell * tile;
      long position = out.position();
      Stored stored =
          distinct.computeIfAbsent(
              List.of(isTissue, x, y),
              key -> {
                RgbImage pixels = RgbImage.black(tile, tile);
                pixels.paste(isTissue ? tissue : glass, -x, -y);
                return new Stored(Pictures.jpeg(pixels, QUALITY), position);
              });
      offsets[i] = share ? stored.offset : position;
      lengths[i] = stored.jpeg.length;
      if (offsets[i] == position) {
        out.write(ByteBuffer.wrap(stored.jpeg));
      }
    }
    double pixelsPerCentimetre = 10_000 / MPP * glass.width() / CELL;
    return new DirectoryWriter(true)
        .integer(Tag.SUBFILE_TYPE, glass.width() == CELL ? 0 : 1)
        .integer(Tag.WIDTH, across * tile)
        .integer(Tag.HEIGHT, across * tile)
        .shorts(Tag.BITS_PER_SAMPLE, 8, 8, 8)
        .shorts(Tag.COMPRESSION, Compression.JPEG.code())
        .shorts(Tag.PHOTOMETRIC, Tag.YCBCR)
        .shorts(Tag.SAMPLES_PER_PIXEL, 3)
        .shorts(Tag.PLANAR_CONFIGURATION, 1)
        .rational(Tag.X_RESOLUTION, pixelsPerCentimetre)
        .rational(Tag.Y_RESOLUTION, pixelsPerCentimetre)
        .shorts(Tag.RESOLUTION_UNIT, 3)
        .integer(Tag.TILE_WIDTH, tile)
        .integer(Tag.TILE_HEIGHT, tile)
        .offsets(Tag.TILE_OFFSETS, offsets)
        .offsets(Tag.TILE_BYTE_COUNTS, lengths)
        .shorts(Tag.YCBCR_SUBSAMPLING, 2, 2);
  }
}
