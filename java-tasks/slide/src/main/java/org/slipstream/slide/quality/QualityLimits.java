package org.slipstream.slide.quality;

import org.slipstream.core.Ranges;

/** The statistics that a tile must have to be kept. Brightness is from 0 to 255. */
public record QualityLimits(
    double minLapVar, double minFftHfe, double minBrightness, double maxBrightness) {
  public static final QualityLimits NONE = new QualityLimits(0, 0, 0, 255);

  public QualityLimits {
    Ranges.require("the least lap_var", minLapVar, 0, 1e7);
    Ranges.require("the least fft_hfe", minFftHfe, 0, 1);
    Ranges.require("the least brightness", minBrightness, 0, 255);
    Ranges.require("the greatest brightness", maxBrightness, minBrightness, 255);
  }

  public boolean accept(TileStatistics tile) {
    return tile.lapVar() >= minLapVar
        && tile.fftHfe() >= minFftHfe
        && tile.brightness() >= minBrightness
        && tile.brightness() <= maxBrightness;
  }
}
