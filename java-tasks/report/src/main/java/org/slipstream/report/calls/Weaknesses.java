package org.slipstream.report.calls;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.results.ModelCard;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.ReadsCall;
import org.slipstream.core.results.SlideCall;
import org.slipstream.report.run.Patient;
import org.slipstream.report.run.Sample;
import org.slipstream.report.run.SlideModel;
import org.slipstream.report.run.SlideResult;

/** Where a reviewer should look first. These hints never change a call. */
final class Weaknesses {
  static final double LOW_DEPTH = 50;
  static final int FEW_TILES = 50;
  static final double BORDERLINE_PROBABILITY = 0.1;

  private Weaknesses() {}

  static List<String> ofSamples(Patient patient) {
    List<String> found = new ArrayList<>();
    for (Sample sample : patient.decidingSamples()) {
      if (sample.call() != null) {
        addFor(sample.call(), found);
      }
    }
    return found;
  }

  static List<String> ofSamplesAndSlides(Patient patient, @Nullable ModelCard card) {
    List<String> found = ofSamples(patient);
    for (SlideResult slide : patient.slides()) {
      if (slide.call() != null) {
        addFor(slide.call(), card, found);
      }
    }
    return found;
  }

  private static void addFor(ReadsCall call, List<String> found) {
    if (call.medianDepth() < LOW_DEPTH) {
      found.add(String.format(Locale.ROOT, "low depth (median %.0f×)", call.medianDepth()));
    }
    Double low = call.scoreLow();
    Double high = call.scoreHigh();
    if (call.status() != MsiStatus.INDETERMINATE
        && low != null
        && high != null
        && low <= call.threshold()
        && call.threshold() < high) {
      found.add("borderline sequencing score");
    }
  }

  private static void addFor(SlideCall call, @Nullable ModelCard card, List<String> found) {
    if (call.tiles() < FEW_TILES) {
      found.add("little tissue (" + Wording.count(call.tiles(), "tile", "tiles") + ")");
    }
    if (call.unfamiliar()) {
      found.add("unfamiliar slide");
    }
    Double probability = call.probability();
    if (card != null
        && SlideModel.hasThresholds(card)
        && probability != null
        && call.status() != MsiStatus.INDETERMINATE
        && Math.abs(probability - card.threshold()) < BORDERLINE_PROBABILITY) {
      found.add("borderline slide probability");
    }
  }
}
