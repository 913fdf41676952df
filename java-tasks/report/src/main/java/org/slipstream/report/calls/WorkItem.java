package org.slipstream.report.calls;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.results.ModelCard;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.report.run.SlideModel;

/** A patient who needs another look or another test, and why. */
public record WorkItem(JoinedCall call, Action action, List<String> reasons) {

  /** What to do, most urgent first. */
  public enum Action {
    /** The evidence contradicts itself or the samplesheet. */
    REVIEW,
    /** There are only slides, and they do not rule MSI out. */
    SEQUENCE,
    /** Sequencing failed or was inadequate. */
    RESEQUENCE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Within an action, those likeliest to be MSI come first. */
  static List<WorkItem> list(List<JoinedCall> calls, @Nullable ModelCard card) {
    return calls.stream()
        .map(call -> of(call, card))
        .filter(Objects::nonNull)
        .sorted(
            Comparator.comparing(WorkItem::action)
                .thenComparingInt(WorkItem::rankBySlide)
                .thenComparingDouble(
                    item -> -Objects.requireNonNullElse(item.call.slideProbability(), 0.0)))
        .toList();
  }

  private static @Nullable WorkItem of(JoinedCall call, @Nullable ModelCard card) {
    List<String> weaknesses = Weaknesses.ofSamplesAndSlides(call.patient(), card);
    List<String> reasons = new ArrayList<>(Wording.disagreements(call));
    Action action;
    if (!reasons.isEmpty()) {
      action = Action.REVIEW;
      if (weaknesses.isEmpty()) {
        reasons.add("no technical cause found: check sample identity and tumour content");
      }
    } else if (call.readsStatus() == MsiStatus.INDETERMINATE) {
      action = Action.RESEQUENCE;
      weaknesses = Weaknesses.ofSamples(call.patient());
      reasons.addAll(Wording.sampleGaps(call.patient()));
    } else if (call.readsStatus() == null
        && call.slideStatus() != null
        && !call.ruledOutBySlides()) {
      action = Action.SEQUENCE;
      reasons.addAll(whySlidesDoNotSuffice(call, card == null || SlideModel.isCalibrated(card)));
    } else {
      return null;
    }
    weaknesses.stream()
        .filter(weakness -> reasons.stream().noneMatch(reason -> reason.contains(weakness)))
        .forEachOrdered(reasons::add);
    return new WorkItem(call, action, List.copyOf(reasons));
  }

  private static List<String> whySlidesDoNotSuffice(JoinedCall call, boolean calibrated) {
    List<String> reasons = new ArrayList<>();
    Double probability = call.slideProbability();
    if (probability != null && !calibrated) {
      reasons.add(Wording.score(call, probability));
    } else if (probability != null && call.slideStatus() != MsiStatus.INDETERMINATE) {
      reasons.add(
          (call.slideStatus() == MsiStatus.MSI ? "the slide suggests MSI" : "MSI is not ruled out")
              + " (probability "
              + Wording.percent(probability)
              + ")");
    }
    reasons.addAll(Wording.slideGaps(call.patient()));
    return reasons;
  }

  private int rankBySlide() {
    if (call.slideStatus() == MsiStatus.MSI) {
      return 0;
    }
    return call.slideStatus() == MsiStatus.MSS ? 2 : 1;
  }
}
