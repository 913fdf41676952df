package org.slipstream.slide.block;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.slipstream.slide.BlockSize;
import org.slipstream.slide.Level;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.Slide;
import org.slipstream.slide.SlideDetails;

/** A slide whose colour blocks are decoded in Java. */
public final class BlockSlide implements Slide {
  private static final int WHITE = 255;

  private final Path path;
  private final StoredImage image;
  private final List<Level> levels;
  private final List<BlockReader> readers;

  private final Optional<String> warning;

  public BlockSlide(Path path, StoredImage image) {
    this(path, image, Optional.empty());
  }

  public BlockSlide(Path path, StoredImage image, Optional<String> warning) {
    this.warning = warning;
    this.path = path;
    this.image = image;
    BlockGrid finest = image.levels().get(0);
    Level base = Level.base(path, finest.width(), finest.height());
    levels =
        image.levels().stream().map(grid -> base.reducedTo(grid.width(), grid.height())).toList();
    readers = image.levels().stream().map(grid -> new BlockReader(path, grid, WHITE)).toList();
  }

  @Override
  public Path path() {
    return path;
  }

  @Override
  public String format() {
    return image.format();
  }

  @Override
  public List<Level> levels() {
    return levels;
  }

  @Override
  public OptionalDouble storedMpp() {
    return image.mpp();
  }

  @Override
  public Optional<String> warning() {
    return warning.or(Slide.super::warning);
  }

  @Override
  public SlideDetails details() {
    return image.details();
  }

  @Override
  public BlockSize blockSize(int level) {
    BlockGrid grid = image.levels().get(level);
    return new BlockSize(grid.blockWidth(), grid.blockHeight());
  }

  @Override
  public RgbImage read(int level, int x, int y, int width, int height) {
    return new RgbImage(width, height, readers.get(level).read(x, y, width, height));
  }

  @Override
  public void close() {
    image.close();
  }
}
