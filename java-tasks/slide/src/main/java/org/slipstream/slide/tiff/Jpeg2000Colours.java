package org.slipstream.slide.tiff;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.slipstream.slide.CorruptTileException;
import org.slipstream.slide.Refusals;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.block.BlockGrid;
import org.slipstream.slide.block.BlockReader;
import org.slipstream.slide.image.Jpeg2000Decoder;

/**
 * Finds whether JPEG 2000 blocks decode to RGB or to YCbCr. The tags do not settle it: vips and
 * Bio-Formats write the same ones for each. On a bright-field slide the pixels do, since red, green
 * and blue darken together, while colour differences hardly follow the luma.
 */
final class Jpeg2000Colours {
  private static final int APERIO_YCBCR = 33003;
  private static final int LOSSY = 33004;
  private static final int BLOCKS_ALONG_A_SIDE = 3;
  private static final double LEAST_VARIANCE = 25;
  private static final double MOST_DISAGREEMENT = 15;

  private final double[] sums = new double[RgbImage.CHANNELS];
  private final double[] withFirst = new double[RgbImage.CHANNELS];
  private long count;

  /** Measures, on one level, the places of some blocks of the finest. */
  private Jpeg2000Colours(BlockGrid level, BlockGrid finest, Path file) {
    BlockReader reader = new BlockReader(file, level, 0);
    double scale = (double) level.width() / finest.width();
    for (int y : spread(finest.height(), finest.blockHeight())) {
      for (int x : spread(finest.width(), finest.blockWidth())) {
        try {
          add(
              reader.read(
                  (int) (x * scale),
                  (int) (y * scale),
                  (int) (Math.min(finest.blockWidth(), finest.width() - x) * scale),
                  (int) (Math.min(finest.blockHeight(), finest.height() - y) * scale)));
        } catch (CorruptTileException reportedWhereItIsRead) {
          if (String.valueOf(reportedWhereItIsRead.getMessage())
              .contains(Jpeg2000Decoder.SUBSAMPLED)) {
            throw Refusals.unreadable(
                file, "is stored as " + Jpeg2000Decoder.SUBSAMPLED, TiffImages.CONVERTER);
          }
        }
      }
    }
  }

  /**
   * The levels in RGB. Some versions of vips convert each level again, which spoils all but one.
   */
  static List<BlockGrid> inRgb(TiffDirectory directory, List<BlockGrid> levels) {
    int compression = BlockCodec.compressionOf(directory);
    boolean stated =
        compression == APERIO_YCBCR || directory.number(Tag.PHOTOMETRIC, Tag.RGB) == Tag.YCBCR;
    if (!stated && compression != LOSSY) {
      return levels;
    }
    Path file = directory.tiff().file().path();
    Jpeg2000Colours finest = new Jpeg2000Colours(levels.get(0), levels.get(0), file);
    if (!finest.isYcbcr(stated)) {
      return levels;
    }
    boolean sound =
        levels.size() == 1
            || finest.agreesWith(new Jpeg2000Colours(levels.get(1), levels.get(0), file));
    return levels.stream()
        .limit(sound ? levels.size() : 1)
        .map(level -> level.changed(Jpeg2000Colours::toRgb))
        .toList();
  }

  /** Black is what was not stored. */
  private void add(byte[] pixels) {
    for (int at = 0; at < pixels.length; at += RgbImage.CHANNELS) {
      count += (pixels[at] | pixels[at + 1] | pixels[at + 2]) == 0 ? 0 : 1;
      for (int channel = 0; channel < RgbImage.CHANNELS; channel++) {
        sums[channel] += pixels[at + channel] & 0xff;
        withFirst[channel] += (pixels[at + channel] & 0xff) * (pixels[at] & 0xff);
      }
    }
  }

  private static int[] spread(int length, int blockSide) {
    int blocks = (length - 1) / blockSide + 1;
    return IntStream.range(0, BLOCKS_ALONG_A_SIDE)
        .map(i -> (2 * i + 1) * blocks / (2 * BLOCKS_ALONG_A_SIDE) * blockSide)
        .distinct()
        .toArray();
  }

  /** Converting again brings the luma to about 140 and takes most of its variance. */
  private boolean agreesWith(Jpeg2000Colours other) {
    return Math.abs(sums[0] / count - other.sums[0] / other.count) < MOST_DISAGREEMENT
        && other.covariance(0) + LEAST_VARIANCE > covariance(0) / 4;
  }

  private double covariance(int channel) {
    return withFirst[channel] / count - sums[0] / count * sums[channel] / count;
  }

  private boolean isYcbcr(boolean stated) {
    if (count == 0) {
      return stated;
    }
    double[] means = Arrays.stream(sums).map(sum -> sum / count).toArray();

    double fromNeutral = Math.max(Math.abs(means[1] - 128), Math.abs(means[2] - 128));
    if (covariance(0) < LEAST_VARIANCE) {
      return fromNeutral < 10 && means[0] > 170 || stated && fromNeutral < 64;
    }
    return fromNeutral < 64 && Math.max(covariance(1), covariance(2)) < 0.4 * covariance(0);
  }

  /** The full-range conversion of JFIF. */
  private static void toRgb(byte[] pixels) {
    for (int at = 0; at < pixels.length; at += 3) {
      float luma = (pixels[at] & 0xff) + 0.5f;
      int blue = (pixels[at + 1] & 0xff) - 128;
      int red = (pixels[at + 2] & 0xff) - 128;
      pixels[at] = clamped(luma + 1.402f * red);
      pixels[at + 1] = clamped(luma - 0.344136f * blue - 0.714136f * red);
      pixels[at + 2] = clamped(luma + 1.772f * blue);
    }
  }

  private static byte clamped(float value) {
    return (byte) Math.max(0, Math.min(255, (int) value));
  }
}
