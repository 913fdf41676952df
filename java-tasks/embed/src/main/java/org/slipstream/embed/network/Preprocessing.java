package org.slipstream.embed.network;

import java.util.List;
import org.slipstream.slide.RgbImage;

/**
 * How a tile becomes a network's input: its shorter side is resized, the centre is cut out, and
 * each channel, scaled to 0–1, is normalised.
 *
 * @param size the side of the input
 * @param resizeTo the shorter side before cutting; {@code size} keeps all of a square tile
 */
public record Preprocessing(
    int size, int resizeTo, Filter filter, List<Double> mean, List<Double> deviation) {
  private static final int LARGEST = 4096;
  private static final List<Double> IMAGENET_MEAN = List.of(0.485, 0.456, 0.406);
  private static final List<Double> IMAGENET_DEVIATION = List.of(0.229, 0.224, 0.225);

  public static Preprocessing read(Settings settings) {
    int size = settings.integer("size", 16, LARGEST, 224);
    return new Preprocessing(
        size,
        settings.integer("resize_to", size, LARGEST, size),
        settings.choice("filter", Filter.BILINEAR),
        settings.channels("mean", 0, IMAGENET_MEAN),
        settings.channels("std", 0.001, IMAGENET_DEVIATION));
  }

  /** Resizes and cuts; networks normalise on their own device. */
  public RgbImage apply(RgbImage tile) {
    long shorter = Math.min(tile.width(), tile.height());
    int width = Math.toIntExact((long) resizeTo * tile.width() / shorter);
    int height = Math.toIntExact((long) resizeTo * tile.height() / shorter);
    return Resampler.centreOf(tile, width, height, size, filter);
  }

  public String recipe() {
    String cut = resizeTo == size ? "" : ", centre " + size;
    return Settings.word(filter) + " " + resizeTo + cut + ", mean " + mean + ", std " + deviation;
  }

  /** Bytes times the first three numbers, plus the last three, are the normalised input. */
  double[] scaleAndShift() {
    double[] numbers = new double[2 * RgbImage.CHANNELS];
    for (int channel = 0; channel < RgbImage.CHANNELS; channel++) {
      numbers[channel] = 1 / (255 * deviation.get(channel));
      numbers[RgbImage.CHANNELS + channel] = -mean.get(channel) / deviation.get(channel);
    }
    return numbers;
  }
}
