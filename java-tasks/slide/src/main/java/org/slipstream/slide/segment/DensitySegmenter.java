package org.slipstream.slide.segment;

import org.slipstream.slide.mask.BitMask;

/** The default: what is more colourful than the glass, and pale tissue, less ink and shadows. */
final class DensitySegmenter implements Segmenter {
  @Override
  public String name() {
    return "density";
  }

  @Override
  public String description() {
    return "otsu and pale tissue, less the ink and shadows found in optical density (default)";
  }

  @Override
  public BitMask segment(Input input) {
    return segment(StainThreshold.fit(input.overview(), input.threads()).mask(), new Survey(input));
  }

  static BitMask segment(BitMask stained, Survey survey) {
    return stained
        .or(survey.paleTissue().resized(stained.width(), stained.height()))
        .minus(survey.ink().or(survey.shadows()).resized(stained.width(), stained.height()));
  }
}
