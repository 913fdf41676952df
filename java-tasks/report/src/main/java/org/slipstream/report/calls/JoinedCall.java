package org.slipstream.report.calls;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.ReadsCall;
import org.slipstream.core.results.ReadsConsensus;
import org.slipstream.report.run.Patient;
import org.slipstream.report.run.Sample;
import org.slipstream.report.run.SlideResult;

/**
 * A patient's one status. Adequate sequencing decides, the slides speak where sequencing is
 * indeterminate or absent, and disagreement is flagged, never averaged away.
 *
 * @param readsStatus absent if the patient has no tumour reads
 * @param slideStatus absent if the patient has no slide
 */
public record JoinedCall(
    Patient patient,
    MsiStatus status,
    Basis basis,
    @Nullable MsiStatus readsStatus,
    @Nullable MsiStatus slideStatus) {

  /** The evidence that decided the status. */
  public enum Basis {
    SEQUENCING,
    SLIDE,
    NONE
  }

  public static JoinedCall of(Patient patient) {
    MsiStatus reads = agreed(sampleStatuses(patient).toList());
    MsiStatus slide = agreed(slideStatuses(patient).toList());
    if (reads != null && reads != MsiStatus.INDETERMINATE) {
      return new JoinedCall(patient, reads, Basis.SEQUENCING, reads, slide);
    }
    // Samples that contradict each other are adequate sequencing, which no slide may overrule.
    if (slide != null && slide != MsiStatus.INDETERMINATE && !conflict(sampleStatuses(patient))) {
      return new JoinedCall(patient, slide, Basis.SLIDE, reads, slide);
    }
    return new JoinedCall(patient, MsiStatus.INDETERMINATE, Basis.NONE, reads, slide);
  }

  /** Whether one of the patient's samples or slides was called MSI and another MSS. */
  public boolean discordant() {
    return conflict(Stream.concat(sampleStatuses(patient), slideStatuses(patient)));
  }

  boolean samplesDisagree() {
    return conflict(sampleStatuses(patient));
  }

  boolean slidesDisagree() {
    return conflict(slideStatuses(patient));
  }

  /** What the samplesheet said of the patient: its label, or MSS for a control. */
  public @Nullable MsiStatus expected() {
    return patient.label() == null && patient.isControl() ? MsiStatus.MSS : patient.label();
  }

  boolean contradictsSamplesheet() {
    return status != MsiStatus.INDETERMINATE && expected() != null && expected() != status;
  }

  /** The sample that stands for the patient: the highest score, among adequate ones if any. */
  public @Nullable ReadsCall leadingSample() {
    return patient.decidingSamples().stream()
        .map(Sample::call)
        .filter(Objects::nonNull)
        .max(
            Comparator.comparing((ReadsCall call) -> call.status() != MsiStatus.INDETERMINATE)
                .thenComparing(call -> Objects.requireNonNullElse(call.score(), -1.0)))
        .orElse(null);
  }

  /** The mean over the slides that were called, or failing that over all with a probability. */
  public @Nullable Double slideProbability() {
    List<SlideResult> called =
        patient.slides().stream()
            .filter(slide -> slide.status() != MsiStatus.INDETERMINATE)
            .toList();
    OptionalDouble mean =
        (called.isEmpty() ? patient.slides() : called)
            .stream()
                .map(SlideResult::probability)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .average();
    return mean.isPresent() ? mean.getAsDouble() : null;
  }

  /** Whether every slide is stable with a probability under the model's rule-out threshold. */
  @Internal
  public boolean ruledOutBySlides() {
    return slideStatus == MsiStatus.MSS
        && patient.slides().stream()
            .map(SlideResult::call)
            .allMatch(call -> call != null && call.status() == MsiStatus.MSS && call.ruledOut());
  }

  private static Stream<MsiStatus> sampleStatuses(Patient patient) {
    return patient.decidingSamples().stream().map(Sample::status);
  }

  private static Stream<MsiStatus> slideStatuses(Patient patient) {
    return patient.slides().stream().map(SlideResult::status);
  }

  private static boolean conflict(Stream<MsiStatus> statuses) {
    return ReadsConsensus.of(statuses.toList()).conflicting();
  }

  /** Slides are combined by the rule that samples are. */
  private static @Nullable MsiStatus agreed(List<MsiStatus> statuses) {
    return statuses.isEmpty() ? null : ReadsConsensus.of(statuses).status();
  }
}
