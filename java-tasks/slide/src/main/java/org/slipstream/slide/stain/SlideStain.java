package org.slipstream.slide.stain;

import java.io.ByteArrayOutputStream;
import java.util.function.UnaryOperator;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.tile.EvenSample;
import org.slipstream.slide.tile.TileList;
import org.slipstream.slide.tile.TileStream;

/**
 * Normalises all tiles of a slide alike. An estimate for each tile would make a tile of stroma as
 * dark as one of lymphocytes, and so erase what tells them apart.
 */
@Internal
public final class SlideStain {
  private static final int TILES = 48;
  private static final int PIXELS_ALONG_A_TILE = 36;

  private SlideStain() {}

  /** A thread-safe normaliser, which may change the image that it is given. */
  public static UnaryOperator<RgbImage> estimate(
      StainMethod method, Slide slide, TileList tiles, int threads) {
    if (tiles.count() == 0) {
      return UnaryOperator.identity();
    }
    return switch (method) {
      case NONE -> UnaryOperator.identity();
      case REINHARD -> Reinhard.TBCCSI.from(Reinhard.of(sample(slide, tiles, threads)));
      case MACENKO ->
          Macenko.STANDARD.from(
              Macenko.of(sample(slide, tiles, threads))
                  .orElseThrow(
                      () ->
                          new InputException(
                              slide.path(),
                              "its tiles do not show two stains, which --stain macenko needs; is it H&E?")));
    };
  }

  /** The pixels that the estimate rests on: a lattice from each of some evenly spread tiles. */
  public static RgbImage sample(Slide slide, TileList tiles, int threads) {
    ByteArrayOutputStream pooled = new ByteArrayOutputStream();
    int side = Math.min(PIXELS_ALONG_A_TILE, tiles.geometry().size());
    try (TileStream<byte[]> stream =
        TileStream.of(
            slide,
            tiles.select(EvenSample.of(tiles, TILES, 0)),
            threads,
            image -> lattice(image, side))) {
      stream.forEachRemaining(tile -> pooled.writeBytes(tile.value()));
    }
    return new RgbImage(side, pooled.size() / RgbImage.CHANNELS / side, pooled.toByteArray());
  }

  /** Picks pixels; averaging them would mix the two stains. */
  private static byte[] lattice(RgbImage tile, int side) {
    RgbImage picked = RgbImage.black(side, side);
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        picked.set(x, y, tile.rgb(x * tile.width() / side, y * tile.height() / side));
      }
    }
    return picked.pixels();
  }
}
