package org.slipstream.slide.tile;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.slipstream.core.Progress;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.image.Pictures;

/** Saves tiles as picture files. */
public final class TileImages {
  private TileImages() {}

  /**
   * Writes each sound tile, changed by {@code normaliser}, as PNG or JPEG by the ending of its
   * file.
   *
   * @param file gives a tile's file from its index
   * @return what to tell the user about corrupt tiles
   */
  public static Optional<String> save(
      Slide slide,
      TileList tiles,
      UnaryOperator<RgbImage> normaliser,
      IntFunction<Path> file,
      int threads) {
    Progress progress = new Progress("Saving", tiles.count(), "tiles");
    try (TileStream<byte[]> stream =
        TileStream.ofTiles(
            slide,
            tiles,
            threads,
            tile -> Pictures.encode(file.apply(tile.index()), normaliser.apply(tile.value())))) {
      stream.forEachRemaining(
          tile -> {
            AtomicFiles.writeBytes(file.apply(tile.index()), out -> out.write(tile.value()));
            progress.advance(1);
          });
      return stream.warning();
    }
  }
}
