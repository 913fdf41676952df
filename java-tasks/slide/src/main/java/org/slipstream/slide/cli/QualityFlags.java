package org.slipstream.slide.cli;

import org.slipstream.slide.quality.QualityLimits;
import org.slipstream.slide.quality.TileStatistics;
import picocli.CommandLine.Option;

/** The flags on tile statistics that {@code tile} and {@code tbccsi-tile} share. */
final class QualityFlags {
  @Option(
      names = "--fft-cutoff",
      paramLabel = "X",
      description =
          "The radius above which fft_hfe counts; 1 is half a tile (default: ${DEFAULT-VALUE}).")
  private double fftCutoff = TileStatistics.DEFAULT_FFT_CUTOFF;

  @Option(
      names = "--min-lap-var",
      paramLabel = "X",
      description = "Drop tiles with a lower Laplacian variance.")
  private double minLapVar = QualityLimits.NONE.minLapVar();

  @Option(
      names = "--min-fft-hfe",
      paramLabel = "X",
      description = "Drop tiles with less high-frequency energy.")
  private double minFftHfe = QualityLimits.NONE.minFftHfe();

  @Option(
      names = "--min-brightness",
      paramLabel = "X",
      description = "Drop tiles whose mean colour, 0 to 255, is darker.")
  private double minBrightness = QualityLimits.NONE.minBrightness();

  @Option(
      names = "--max-brightness",
      paramLabel = "X",
      description = "Drop tiles whose mean colour is brighter.")
  private double maxBrightness = QualityLimits.NONE.maxBrightness();

  @Option(names = "--plot", description = "Draw maps of the tiles' mean colour and focus.")
  private boolean plot;

  double fftCutoff() {
    return fftCutoff;
  }

  QualityLimits limits() {
    return new QualityLimits(minLapVar, minFftHfe, minBrightness, maxBrightness);
  }

  boolean plot() {
    return plot;
  }
}
