package org.slipstream.slide.quality;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Stream;
import org.slipstream.slide.RgbImage;

/** The columns of tbccsi's tile table. */
public record TileStatistics(
    double meanRed, double meanGreen, double meanBlue, double lapVar, double fftHfe) {
  public static final List<String> COLUMNS =
      List.of("mean_red", "mean_green", "mean_blue", "lap_var", "fft_hfe");
  public static final double DEFAULT_FFT_CUTOFF = 0.3;

  private static final MathContext NINE_DIGITS = new MathContext(9);

  public static TileStatistics of(RgbImage tile, LowFrequencies transform) {
    byte[] rgb = tile.pixels();
    long red = 0;
    long green = 0;
    long blue = 0;
    for (int i = 0; i < rgb.length; i += 3) {
      red += rgb[i] & 0xff;
      green += rgb[i + 1] & 0xff;
      blue += rgb[i + 2] & 0xff;
    }
    double count = rgb.length / 3;
    Focus focus = Focus.of(tile);
    return new TileStatistics(
        red / count,
        green / count,
        blue / count,
        focus.laplacianVariance(),
        focus.highFrequencyShare(transform));
  }

  /** The mean of the three channels. */
  public double brightness() {
    return (meanRed + meanGreen + meanBlue) / 3;
  }

  /** The values in the order of {@link #COLUMNS}. */
  public List<BigDecimal> cells() {
    return Stream.of(meanRed, meanGreen, meanBlue, lapVar, fftHfe)
        .map(value -> new BigDecimal(value, NINE_DIGITS))
        .toList();
  }
}
