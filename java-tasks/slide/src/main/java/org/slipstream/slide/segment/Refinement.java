package org.slipstream.slide.segment;

import java.awt.Rectangle;
import org.slipstream.slide.image.Filters;
import org.slipstream.slide.image.PixelScore;
import org.slipstream.slide.image.Reduction;
import org.slipstream.slide.mask.BitMask;
import org.slipstream.slide.mask.Morphology;

/**
 * Thresholds a slide piece by piece, so that only the mask's bits are ever held whole.
 *
 * @param sigma Gaussian smoothing before the threshold, in the view's pixels
 */
public record Refinement(Reduction view, PixelScore score, int threshold, double sigma) {
  /** The largest mask: 75 MB of bits. */
  public static final long MOST_PIXELS = 600_000_000;

  /** In µm. */
  public static final double DEFAULT_MARGIN = 64;

  /** A mask, and the share of the slide that could not be decoded for it. */
  public record Result(BitMask mask, double unreadableShare) {}

  /** A coarse mask of the given µm per pixel, grown by a margin in µm. */
  public static BitMask around(BitMask coarse, double margin, double spacing) {
    return Morphology.dilate(coarse, (int) Math.ceil(margin / spacing));
  }

  public Result everywhere(int threads) {
    return within(new BitMask(1, 1).not(), threads);
  }

  /** Reads only the pieces that touch {@code region}, a mask of any resolution. */
  public Result within(BitMask region, int threads) {
    BitMask mask = new BitMask(view.width(), view.height());
    Rectangle whole = new Rectangle(view.width(), view.height());
    int halo = Filters.gaussianRadius(sigma);
    double scaleX = (double) region.width() / view.width();
    double scaleY = (double) region.height() / view.height();
    double unreadable =
        view.visit(
            threads,
            chunk -> {
              if (region.count(
                      (int) (chunk.x * scaleX),
                      (int) (chunk.y * scaleY),
                      (int) Math.ceil(chunk.getMaxX() * scaleX),
                      (int) Math.ceil(chunk.getMaxY() * scaleY))
                  > 0) {
                Rectangle padded =
                    new Rectangle(
                            chunk.x - halo,
                            chunk.y - halo,
                            chunk.width + 2 * halo,
                            chunk.height + 2 * halo)
                        .intersection(whole);
                byte[] scores = score.map(Filters.gaussian(view.read(padded), sigma), 1);
                BitMask piece =
                    BitMask.where(scores, padded.width, padded.height, value -> value > threshold)
                        .cropped(chunk.x - padded.x, chunk.y - padded.y, chunk.width, chunk.height);
                synchronized (mask) {
                  mask.paste(piece, chunk.x, chunk.y);
                }
              }
            });
    return new Result(mask, unreadable);
  }
}
