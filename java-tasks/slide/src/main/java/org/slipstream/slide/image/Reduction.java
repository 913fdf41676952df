package org.slipstream.slide.image;

import java.awt.Rectangle;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.slipstream.core.work.Workers;
import org.slipstream.slide.BlockSize;
import org.slipstream.slide.CorruptTileException;
import org.slipstream.slide.Level;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;

/**
 * A slide seen at a low resolution: one of its levels, averaged over squares.
 *
 * @param factor the squares' side, a power of two
 * @param smallestChunk the least side of the pieces in which the level is read
 */
public record Reduction(Slide slide, int level, int factor, int smallestChunk) {
  /** A level this much coarser than asked for still serves, as 4.0003 does for 4. */
  private static final double SLACK = 1.1;

  private static final int LARGEST_FACTOR = 2048;
  private static final int SMALLEST_CHUNK = 128;
  private static final int LARGEST_ALIGNED_CHUNK = 4096;

  /** The whole picture, in which corrupt parts are white, and the share that they make up. */
  public record Overview(RgbImage image, double unreadableShare) {}

  public Reduction(Slide slide, int level, int factor) {
    this(slide, level, factor, SMALLEST_CHUNK);
  }

  /** The coarsest view with at most about this many level-0 pixels per pixel. */
  public static Reduction of(Slide slide, double downsample) {
    return of(slide, downsample, SLACK);
  }

  /** As above, accepting a view that is up to {@code slack} times coarser. */
  public static Reduction of(Slide slide, double downsample, double slack) {
    int level = 0;
    while (level + 1 < slide.levels().size()
        && slide.levels().get(level + 1).downsample() <= downsample * slack) {
      level++;
    }
    double rest = downsample * slack / slide.levels().get(level).downsample();
    return new Reduction(
        slide, level, Integer.highestOneBit((int) Math.max(1, Math.min(LARGEST_FACTOR, rest))));
  }

  /** The whole slide, no longer than {@code longestSide} pixels and never enlarged. */
  public static RgbImage thumbnail(Slide slide, int longestSide, int threads) {
    double downsample = (double) Math.max(slide.width(), slide.height()) / longestSide;
    return Resizer.fit(of(slide, downsample, 1).overview(threads).image(), longestSide);
  }

  /** What to tell the user if a share of the slide could not be decoded. */
  public static Optional<String> unreadableWarning(Slide slide, double share) {
    return share == 0
        ? Optional.empty()
        : Optional.of(
            slide.path()
                + ": "
                + new BigDecimal(100 * share, new MathContext(2)).toPlainString()
                + "% of the slide is corrupt and was taken as glass");
  }

  /** This view, or the first coarser one with no more than so many pixels. */
  public Reduction limitedTo(long pixels) {
    Reduction view = this;
    for (double downsample = downsample(); (long) view.width() * view.height() > pixels; ) {
      downsample *= 1.25;
      view = of(slide, downsample);
    }
    return view;
  }

  public int width() {
    return (stored().width() + factor - 1) / factor;
  }

  public int height() {
    return (stored().height() + factor - 1) / factor;
  }

  /** Level-0 pixels per pixel of this view. */
  public double downsample() {
    return stored().downsample() * factor;
  }

  private Level stored() {
    return slide.levels().get(level);
  }

  /** Rectangles, row by row, that cover this view and where possible hold whole stored blocks. */
  public List<Rectangle> chunks() {
    BlockSize block = slide.blockSize(level);
    int across = chunkSide(block.width());
    int down = chunkSide(block.height());
    List<Rectangle> chunks = new ArrayList<>();
    for (int y = 0; y < height(); y += down) {
      for (int x = 0; x < width(); x += across) {
        chunks.add(
            new Rectangle(x, y, Math.min(across, width() - x), Math.min(down, height() - y)));
      }
    }
    return chunks;
  }

  private int chunkSide(int blockSide) {
    int side = (smallestChunk + blockSide - 1) / blockSide * blockSide;
    while (side % factor != 0 && 2 * side <= LARGEST_ALIGNED_CHUNK) {
      side *= 2;
    }
    return (side + factor - 1) / factor;
  }

  public Overview overview(int threads) {
    RgbImage image = RgbImage.white(width(), height());
    double unreadable =
        forEachChunk(threads, (chunk, pixels) -> image.paste(pixels, chunk.x, chunk.y));
    return new Overview(image, unreadable);
  }

  /** Hands over each sound chunk, on several threads, and returns the share that was corrupt. */
  public double forEachChunk(int threads, BiConsumer<Rectangle, RgbImage> action) {
    return visit(threads, chunk -> action.accept(chunk, read(chunk)));
  }

  /** As {@link #forEachChunk}, for callers that read more or less than the chunks themselves. */
  public double visit(int threads, Consumer<Rectangle> action) {
    List<Rectangle> chunks = chunks();
    AtomicLong corrupt = new AtomicLong();
    Workers.run(
        chunks.size(),
        threads,
        index -> {
          Rectangle chunk = chunks.get(index);
          try {
            action.accept(chunk);
          } catch (CorruptTileException problem) {
            if (corrupt.addAndGet((long) chunk.width * chunk.height) == (long) width() * height()) {
              throw problem;
            }
          }
        });
    return corrupt.get() / ((double) width() * height());
  }

  /** A rectangle that lies inside this view. */
  public RgbImage read(Rectangle area) {
    int left = area.x * factor;
    int top = area.y * factor;
    RgbImage fine =
        slide.read(
            level,
            left,
            top,
            Math.min(area.width * factor, stored().width() - left),
            Math.min(area.height * factor, stored().height() - top));
    return factor == 1 ? fine : averaged(fine, area.width, area.height);
  }

  private RgbImage averaged(RgbImage fine, int width, int height) {
    RgbImage out = RgbImage.black(width, height);
    int[] sums = new int[fine.width() * RgbImage.CHANNELS];
    for (int y = 0, to = 0; y < height; y++) {
      int rows = Math.min(factor, fine.height() - y * factor);
      Arrays.fill(sums, 0);
      for (int row = 0; row < rows; row++) {
        Resizer.addRow(fine.pixels(), (y * factor + row) * sums.length, 1, sums);
      }
      for (int x = 0; x < width; x++) {
        int columns = Math.min(factor, fine.width() - x * factor);
        for (int channel = 0; channel < RgbImage.CHANNELS; channel++) {
          int sum = 0;
          for (int column = 0; column < columns; column++) {
            sum += sums[(x * factor + column) * RgbImage.CHANNELS + channel];
          }
          out.pixels()[to++] = (byte) ((sum + rows * columns / 2) / (rows * columns));
        }
      }
    }
    return out;
  }
}
