package org.slipstream.slide.mask;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.slipstream.core.InputException;
import org.slipstream.slide.Level;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slides;
import org.slipstream.slide.block.BlockGrid;
import org.slipstream.slide.block.BlockReader;
import org.slipstream.slide.block.StoredImage;
import org.slipstream.slide.image.PlainImages;
import org.slipstream.slide.tiff.TiffFile;
import org.slipstream.slide.tiff.TiffImages;

/** A mask file, TIFF or PNG, with one label from 0 to 255 a pixel. */
public final class LabelImage implements AutoCloseable {
  private final Path file;
  private final StoredImage image;
  private final List<BlockReader> levels;

  private LabelImage(Path file, StoredImage image) {
    this.file = file;
    this.image = image;
    levels = image.levels().stream().map(grid -> new BlockReader(file, grid, 0)).toList();
  }

  public static boolean hasMagic(byte[] start) {
    return TiffFile.hasMagic(start) || PlainImages.hasMagic(start);
  }

  public static LabelImage open(Path file) {
    byte[] start = Slides.firstBytes(file);
    if (!hasMagic(start)) {
      throw new InputException(file, "is not a TIFF or PNG mask");
    }
    if (start[0] == -1) {
      throw new InputException(
          file, "is a JPEG, which alters a mask's labels; save the mask as PNG or TIFF");
    }
    return new LabelImage(
        file, TiffFile.hasMagic(start) ? TiffImages.labels(file) : PlainImages.labels(file));
  }

  /** The stored resolutions, finest first. */
  public List<BlockGrid> levels() {
    return image.levels();
  }

  public OptionalDouble storedMpp() {
    return image.mpp();
  }

  /** Refuses a mask that cannot have been made for a slide of this level-0 size. */
  public void requireShapeOf(int slideWidth, int slideHeight) {
    BlockGrid finest = levels().get(0);
    if (!Level.haveSameShape(slideWidth, slideHeight, finest.width(), finest.height())) {
      throw new InputException(
          file,
          "is "
              + finest.width()
              + " x "
              + finest.height()
              + " pixels, which is not the shape of the slide ("
              + slideWidth
              + " x "
              + slideHeight
              + ") at any scale; is it another slide's mask?");
    }
  }

  /** The labels of a rectangle in a level's pixels; 0 outside the image. */
  public byte[] read(int level, int x, int y, int width, int height) {
    byte[] samples = levels.get(level).read(x, y, width, height);
    if (samples.length == width * height) {
      return samples;
    }
    byte[] labels = new byte[width * height];
    for (int i = 0; i < samples.length; i++) {
      labels[i / RgbImage.CHANNELS] =
          (byte) Math.max(labels[i / RgbImage.CHANNELS] & 0xff, samples[i] & 0xff);
    }
    return labels;
  }

  /**
   * The whole mask at any size, by nearest neighbour from the coarsest level that is fine enough.
   */
  public byte[] resized(int width, int height) {
    int level = 0;
    while (level + 1 < levels.size() && levels().get(level + 1).width() >= width) {
      level++;
    }
    BlockGrid grid = levels().get(level);
    return pick(level, centres(width, grid.width()), centres(height, grid.height()));
  }

  private static int[] centres(int count, int stored) {
    return IntStream.range(0, count).map(i -> (int) ((i + 0.5) * stored / count)).toArray();
  }

  /** The labels where the given columns and rows, both ascending, cross. */
  public byte[] pick(int level, int[] columns, int[] rows) {
    BlockGrid grid = levels().get(level);
    byte[] out = new byte[Math.multiplyExact(columns.length, rows.length)];
    for (int top = 0, bottom; top < rows.length; top = bottom) {
      bottom = endOfBlock(rows, top, grid.blockHeight());
      int blockY = rows[top] - rows[top] % grid.blockHeight();
      for (int left = 0, right; left < columns.length; left = right) {
        right = endOfBlock(columns, left, grid.blockWidth());
        int blockX = columns[left] - columns[left] % grid.blockWidth();
        byte[] block = read(level, blockX, blockY, grid.blockWidth(), grid.blockHeight());
        for (int y = top; y < bottom; y++) {
          int rowStart = (rows[y] - blockY) * grid.blockWidth() - blockX;
          for (int x = left; x < right; x++) {
            out[y * columns.length + x] = block[rowStart + columns[x]];
          }
        }
      }
    }
    return out;
  }

  private static int endOfBlock(int[] positions, int start, int blockSide) {
    int end = start;
    while (end < positions.length && positions[end] / blockSide == positions[start] / blockSide) {
      end++;
    }
    return end;
  }

  @Override
  public void close() {
    image.close();
  }
}
