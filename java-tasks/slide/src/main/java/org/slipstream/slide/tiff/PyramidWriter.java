package org.slipstream.slide.tiff;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.work.Workers;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.image.Pictures;

/**
 * Writes a tiled, pyramidal TIFF that OpenSlide opens, holding only one row of tiles per level.
 *
 * <pre>{@code
 * PyramidWriter.colour(width, height, 0.5).threads(4).write(file, (x, y, w, h) -> render(x, y, w, h));
 * }</pre>
 */
public final class PyramidWriter {
  private static final int CENTIMETRE = 3;
  private static final int HEADER_BYTES = 16;
  private static final long CLASSIC_TIFF_LIMIT = 4_000_000_000L;

  /** Gives the finest level's pixels. It is called from several threads at once. */
  @FunctionalInterface
  public interface Source {
    /** A rectangle inside the image, row by row: three bytes a pixel for colour, else one. */
    byte[] pixels(int x, int y, int width, int height);
  }

  /** One level that the caller makes itself. */
  public record Plane(int width, int height, double mpp, Source source) {}

  private final int width;
  private final int height;
  private final int channels;
  private final double mpp;
  private Compression compression;
  private int quality = 85;
  private int tileSize = 256;

  private int threads = 1;
  private String description = "";

  private PyramidWriter(int width, int height, int channels, double mpp, Compression compression) {
    this.width = width;
    this.height = height;
    this.channels = channels;
    this.mpp = mpp;
    this.compression = compression;
  }

  /** RGB as JPEG, each level the 2 x 2 means of the last. An mpp of NaN is left unstated. */
  public static PyramidWriter colour(int width, int height, double mpp) {
    return new PyramidWriter(width, height, RgbImage.CHANNELS, mpp, Compression.JPEG);
  }

  /** One label a pixel, lossless, each level every second pixel of the last. */
  public static PyramidWriter labels(int width, int height, double mpp) {
    return new PyramidWriter(width, height, 1, mpp, Compression.DEFLATE);
  }

  public PyramidWriter compression(Compression chosen) {
    if (chosen == Compression.JPEG && channels == 1) {
      throw new InputException("JPEG would alter a mask's labels; choose deflate, lzw or none");
    }
    compression = chosen;
    return this;
  }

  /** JPEG quality from 1 to 100; 85 unless set. */
  public PyramidWriter quality(int percent) {
    quality = percent;
    return this;
  }

  public PyramidWriter tileSize(int pixels) {
    if (pixels < 16 || pixels > 4096 || pixels % 16 != 0) {
      throw new InputException(
          "a TIFF's tile size must be a multiple of 16 up to 4096, not " + pixels);
    }
    tileSize = pixels;
    return this;
  }

  public PyramidWriter threads(int count) {
    threads = count;
    return this;
  }

  public PyramidWriter description(String text) {
    description = text;
    return this;
  }

  /**
   * Writes the whole file or nothing, halving until a level fits in one tile. Its bytes do not
   * depend on the number of threads.
   */
  public void write(Path file, Source source) {
    write(file, List.of(new Plane(width, height, mpp, source)), Integer.MAX_VALUE);
  }

  /** Writes exactly these levels, finest first, instead of halving. */
  public void writeLevels(Path file, List<Plane> planes) {
    write(file, planes, 1);
  }

  private void write(Path file, List<Plane> planes, int levelsPerPlane) {
    AtomicFiles.writeFile(
        file,
        path -> {
          try (FileChannel out = FileChannel.open(path, StandardOpenOption.WRITE)) {
            out.position(HEADER_BYTES);
            List<LevelWriter> levels = new ArrayList<>();
            for (Plane plane : planes) {
              LevelWriter finest =
                  new LevelWriter(out, plane.width, plane.height, plane.mpp, levelsPerPlane);
              for (int row = 0; row < finest.rows; row++) {
                finest.writeRow(row, plane.source);
              }
              for (LevelWriter level = finest; level != null; level = level.coarser) {
                levels.add(level);
              }
            }
            writeDirectories(out, levels);
          } catch (UncheckedIOException problem) {
            throw problem.getCause();
          }
        });
  }

  private void writeDirectories(FileChannel out, List<LevelWriter> levels) throws IOException {
    long first = out.position() + (out.position() & 1);
    boolean big =
        first + levels.stream().mapToLong(level -> 8L * level.offsets.length).sum()
            > CLASSIC_TIFF_LIMIT;
    out.position(first);
    for (int i = 0; i < levels.size(); i++) {
      append(
          out, levels.get(i).directory(big, i == 0).layOut(out.position(), i == levels.size() - 1));
    }
    append(out.position(0), DirectoryWriter.header(big, first));
  }

  private static void append(FileChannel out, ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      out.write(bytes);
    }
  }

  private byte[] encode(byte[] tile) {
    return switch (compression) {
      case NONE -> tile;
      case LZW -> Lzw.compress(tile);
      case JPEG -> Pictures.jpeg(new RgbImage(tileSize, tileSize, tile), quality);
      case DEFLATE -> deflate(tile);
    };
  }

  private static byte[] deflate(byte[] tile) {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    deflater.setInput(tile);
    deflater.finish();
    byte[] packed = new byte[tile.length + tile.length / 4 + 64];
    int length = deflater.deflate(packed);
    deflater.end();
    return Arrays.copyOf(packed, length);
  }

  /** Repeats the last column and row, so that neither JPEG nor halving sees a false edge. */
  private byte[] padded(byte[] pixels, int usedWidth, int usedHeight) {
    if (pixels.length != usedWidth * usedHeight * channels) {
      throw new IllegalArgumentException(
          "the source gave "
              + pixels.length
              + " bytes for "
              + usedWidth
              + " x "
              + usedHeight
              + " pixels");
    }
    if (usedWidth == tileSize && usedHeight == tileSize) {
      return pixels;
    }
    int used = usedWidth * channels;
    int stride = tileSize * channels;
    byte[] tile = new byte[tileSize * stride];
    for (int y = 0; y < tileSize; y++) {
      System.arraycopy(pixels, Math.min(y, usedHeight - 1) * used, tile, y * stride, used);
      for (int at = y * stride + used; at < (y + 1) * stride; at++) {
        tile[at] = tile[at - channels];
      }
    }
    return tile;
  }

  /** Stores one level's tiles and collects their halves for the next. */
  private final class LevelWriter {
    private final FileChannel out;
    private final int levelWidth;
    private final int levelHeight;
    private final double levelMpp;
    private final int columns;
    private final int rows;
    private final long[] offsets;
    private final long[] lengths;
    private final @Nullable LevelWriter coarser;
    private final byte[][] halves;

    LevelWriter(FileChannel out, int levelWidth, int levelHeight, double levelMpp, int levelsLeft) {
      this.out = out;
      this.levelWidth = levelWidth;
      this.levelHeight = levelHeight;
      this.levelMpp = levelMpp;
      columns = (levelWidth + tileSize - 1) / tileSize;
      rows = (levelHeight + tileSize - 1) / tileSize;
      offsets = new long[Math.multiplyExact(columns, rows)];
      lengths = new long[offsets.length];
      boolean last = offsets.length == 1 || levelsLeft <= 1;
      coarser =
          last
              ? null
              : new LevelWriter(
                  out, (levelWidth + 1) / 2, (levelHeight + 1) / 2, 2 * levelMpp, levelsLeft - 1);
      halves = new byte[last ? 0 : (columns + 1) / 2][tileSize * tileSize * channels];
    }

    void writeRow(int row, Source source) {
      int usedHeight = Math.min(tileSize, levelHeight - row * tileSize);
      int[] next = {row * columns};
      Workers.forEach(
          columns,
          threads,
          column -> {
            int usedWidth = Math.min(tileSize, levelWidth - column * tileSize);
            byte[] tile =
                padded(
                    source.pixels(column * tileSize, row * tileSize, usedWidth, usedHeight),
                    usedWidth,
                    usedHeight);
            if (coarser != null) {
              halve(tile, column, row);
            }
            return encode(tile);
          },
          encoded -> store(next[0]++, encoded));
      if (coarser != null && (row % 2 == 1 || row == rows - 1)) {
        coarser.writeRow(row / 2, this::collectedHalves);
      }
    }

    private void store(int tile, byte[] encoded) {
      try {
        offsets[tile] = out.position();
        lengths[tile] = encoded.length;
        append(out, ByteBuffer.wrap(encoded));
      } catch (IOException problem) {
        throw new UncheckedIOException(problem);
      }
    }

    private void halve(byte[] tile, int column, int row) {
      byte[] target = halves[column / 2];
      int half = tileSize / 2;
      int stride = tileSize * channels;
      for (int y = 0; y < half; y++) {
        int to = (row % 2 * half + y) * stride + column % 2 * half * channels;
        for (int from = 2 * y * stride; from < (2 * y + 1) * stride; from += 2 * channels) {
          for (int at = from; at < from + channels; at++) {
            target[to++] =
                channels == 1
                    ? tile[at]
                    : (byte)
                        ((tile[at] & 0xff)
                                + (tile[at + channels] & 0xff)
                                + (tile[at + stride] & 0xff)
                                + (tile[at + stride + channels] & 0xff)
                                + 2
                            >> 2);
          }
        }
      }
    }

    private byte[] collectedHalves(int x, int y, int usedWidth, int usedHeight) {
      int used = usedWidth * channels;
      byte[] pixels = new byte[used * usedHeight];
      for (int row = 0; row < usedHeight; row++) {
        System.arraycopy(halves[x / tileSize], row * tileSize * channels, pixels, row * used, used);
      }
      return pixels;
    }

    DirectoryWriter directory(boolean big, boolean finest) {
      int colourModel = compression == Compression.JPEG ? Tag.YCBCR : Tag.RGB;
      DirectoryWriter directory =
          new DirectoryWriter(big)
              .integer(Tag.SUBFILE_TYPE, finest ? 0 : 1)
              .integer(Tag.WIDTH, levelWidth)
              .integer(Tag.HEIGHT, levelHeight)
              .shorts(Tag.BITS_PER_SAMPLE, channels == 1 ? new int[] {8} : new int[] {8, 8, 8})
              .shorts(Tag.COMPRESSION, compression.code())
              .shorts(Tag.PHOTOMETRIC, channels == 1 ? Tag.BLACK_IS_ZERO : colourModel)
              .shorts(Tag.SAMPLES_PER_PIXEL, channels)
              .shorts(Tag.PLANAR_CONFIGURATION, 1)
              .integer(Tag.TILE_WIDTH, tileSize)
              .integer(Tag.TILE_HEIGHT, tileSize)
              .offsets(Tag.TILE_OFFSETS, offsets)
              .offsets(Tag.TILE_BYTE_COUNTS, lengths);
      if (compression == Compression.JPEG) {
        directory.shorts(Tag.YCBCR_SUBSAMPLING, 2, 2);
      }
      if (levelMpp > 0) {
        double pixelsPerCentimetre = 10_000 / levelMpp;
        directory
            .rational(Tag.X_RESOLUTION, pixelsPerCentimetre)
            .rational(Tag.Y_RESOLUTION, pixelsPerCentimetre)
            .shorts(Tag.RESOLUTION_UNIT, CENTIMETRE);
      }
      return finest && !description.isEmpty()
          ? directory.text(Tag.DESCRIPTION, description)
          : directory;
    }
  }
}
