package org.slipstream.core.figure;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;

/**
 * Where a slide's tiles lie on a picture of the whole slide. The tiles' corners, their side and the
 * slide's size are in level-0 pixels; colours are 0xRRGGBB.
 */
@Internal
public final class TileMap {
  private static final int MARGIN = 20;
  private static final int BLANK_SIDE = 1024;
  private static final int WHITE = 0xffffff;

  private final int width;
  private final int height;
  private final double scaleX;
  private final double scaleY;
  private final long[] x;
  private final long[] y;
  private final int extent;

  /** A map of {@code width} by {@code height} pixels. */
  public TileMap(
      int width,
      int height,
      double slideWidth,
      double slideHeight,
      long[] x,
      long[] y,
      int extent) {
    this.width = width;
    this.height = height;
    this.scaleX = width / slideWidth;
    this.scaleY = height / slideHeight;
    this.x = x;
    this.y = y;
    this.extent = extent;
  }

  /** A map the size of a slide's thumbnail. */
  public static TileMap over(
      BufferedImage thumbnail, long slideWidth, long[] x, long[] y, int extent) {
    double slideHeight = (double) slideWidth * thumbnail.getHeight() / thumbnail.getWidth();
    return new TileMap(
        thumbnail.getWidth(), thumbnail.getHeight(), slideWidth, slideHeight, x, y, extent);
  }

  /** A map that just holds the tiles, whose slide is not at hand. */
  public static TileMap alone(long[] x, long[] y, int extent) {
    double across = Arrays.stream(x).reduce(1, Math::max) + extent;
    double down = Arrays.stream(y).reduce(1, Math::max) + extent;
    double scale = BLANK_SIDE / Math.max(across, down);
    return new TileMap(
        (int) Math.ceil(across * scale), (int) Math.ceil(down * scale), across, down, x, y, extent);
  }

  /** A side at which to draw tiles of unknown size: the commonest step from one to the next. */
  public static int pitchOf(long[] x, long[] y) {
    return IntStream.range(1, x.length)
        .map(i -> (int) Math.max(Math.abs(x[i] - x[i - 1]), Math.abs(y[i] - y[i - 1])))
        .filter(step -> step > 0)
        .boxed()
        .collect(Collectors.groupingBy(step -> step, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(1);
  }

  /** Pictures side by side under a title, and then their key. */
  public static BufferedImage figure(String title, List<BufferedImage> pictures, Legend legend) {
    List<BufferedImage> panels = new ArrayList<>(pictures);
    panels.add(legend.draw());
    int top = 2 * MARGIN + Canvas.LINE_HEIGHT;
    int across = MARGIN + panels.stream().mapToInt(panel -> panel.getWidth() + MARGIN).sum();
    int down = top + panels.stream().mapToInt(BufferedImage::getHeight).max().orElse(0) + MARGIN;
    try (Canvas canvas = new Canvas(across, down)) {
      canvas.text(MARGIN, MARGIN, title);
      int left = MARGIN;
      for (BufferedImage panel : panels) {
        canvas.picture(left, top, panel);
        left += panel.getWidth() + MARGIN;
      }
      return canvas.toImage();
    }
  }

  /** Each tile in its colour, on white or on a faded thumbnail of the map's size. */
  public BufferedImage paint(@Nullable BufferedImage thumbnail, IntUnaryOperator colourOfTile) {
    try (Canvas canvas = new Canvas(width, height)) {
      if (thumbnail != null) {
        canvas.shade(0, 0, width, height, (column, row) -> faded(thumbnail.getRGB(column, row)));
      }
      for (int tile = 0; tile < x.length; tile++) {
        Rectangle box = box(tile);
        canvas.fill(box.x, box.y, box.width, box.height, colourOfTile.applyAsInt(tile));
      }
      return canvas.toImage();
    }
  }

  /** For each pixel, row by row, the mean value of the tiles on it; NaN where there is none. */
  public float[] means(float[] valueOfTile) {
    float[] sums = new float[width * height];
    int[] counts = new int[width * height];
    for (int tile = 0; tile < valueOfTile.length; tile++) {
      Rectangle box = box(tile);
      for (int row = box.y; row < box.y + box.height; row++) {
        for (int pixel = row * width + box.x; pixel < row * width + box.x + box.width; pixel++) {
          sums[pixel] += valueOfTile[tile];
          counts[pixel]++;
        }
      }
    }
    for (int pixel = 0; pixel < sums.length; pixel++) {
      sums[pixel] /= counts[pixel];
    }
    return sums;
  }

  /** Even a tile smaller than a pixel gets one. */
  private Rectangle box(int tile) {
    int left = (int) Math.max(0, Math.min(width - 1, Math.round(x[tile] * scaleX)));
    int top = (int) Math.max(0, Math.min(height - 1, Math.round(y[tile] * scaleY)));
    int right = (int) Math.min(width, Math.round((x[tile] + extent) * scaleX));
    int bottom = (int) Math.min(height, Math.round((y[tile] + extent) * scaleY));
    return new Rectangle(left, top, Math.max(1, right - left), Math.max(1, bottom - top));
  }

  private static int faded(int rgb) {
    return Colours.blend(WHITE, (rgb >> 8 & 0xff) * 0x010101, 1 / 3.0);
  }
}
