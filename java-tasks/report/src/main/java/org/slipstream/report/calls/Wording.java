package org.slipstream.report.calls;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slipstream.core.Internal;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.ReadsCall;
import org.slipstream.core.results.SlideCall;
import org.slipstream.report.calls.JoinedCall.Basis;
import org.slipstream.report.run.Patient;
import org.slipstream.report.run.Sample;
import org.slipstream.report.run.SlideResult;

/** Puts a joined call into words. */
public final class Wording {
  private Wording() {}

  /** A number and its noun, as in "1 slide" and "1,200 slides". */
  public static String count(long number, String singular, String plural) {
    return String.format(Locale.ROOT, "%,d %s", number, number == 1 ? singular : plural);
  }

  /** The {@code note} of {@code calls.csv}: empty when the columns say it all. */
  public static String note(JoinedCall call) {
    Patient patient = call.patient();
    List<String> parts = new ArrayList<>();
    if (patient.isControl()) {
      parts.add("control sample");
    }
    if (call.readsStatus() == null && call.slideStatus() == null) {
      parts.add("only a normal sample was given");
    }
    parts.addAll(disagreements(call));
    if (call.basis() == Basis.SLIDE) {
      parts.add("predicted from the slide, not confirmed by sequencing");
    }
    parts.addAll(sampleGaps(patient));
    parts.addAll(slideGaps(patient));
    return String.join("; ", parts);
  }

  public static String headline(JoinedCall call) {
    if (call.basis() == Basis.SLIDE) {
      if (call.status() == MsiStatus.MSI) {
        return "Screening result: MSI suspected";
      }
      return "Screening result: "
          + (call.ruledOutBySlides() ? "MSI unlikely" : "MSI not ruled out");
    }
    return switch (call.status()) {
      case MSI -> "Microsatellite unstable";
      case MSS -> "Microsatellite stable";
      case INDETERMINATE -> "No call can be made";
    };
  }

  /** The call for a reader who knows medicine and not the software. */
  public static List<String> explanation(JoinedCall call) {
    return explanation(call, true);
  }

  /**
   * @param calibrated whether the slide model gives probabilities, and not mere scores
   */
  @Internal
  public static List<String> explanation(JoinedCall call, boolean calibrated) {
    List<String> sentences =
        new ArrayList<>(List.of(sequencingSentence(call), slideSentence(call, calibrated)));
    if (call.discordant()) {
      sentences.add(
          call.basis() == Basis.SEQUENCING
              ? "Sequencing decides the call, but the disagreement should be reviewed."
              : "The disagreement should be reviewed.");
    } else if (call.basis() == Basis.SLIDE) {
      sentences.add(
          call.ruledOutBySlides()
              ? "That is under the model's threshold for ruling MSI out, which still misses some MSI tumours. "
                  + "This is a screening result, not a diagnosis: test if there is another reason to."
              : "This is a screening result, not a diagnosis, and needs a molecular test or immunohistochemistry to confirm it.");
    }
    if (call.contradictsSamplesheet()) {
      sentences.add("The samplesheet gives this patient as " + call.expected() + ".");
    } else if (call.patient().isControl()) {
      sentences.add("This is a control sample, known to be stable.");
    }
    return sentences;
  }

  static List<String> disagreements(JoinedCall call) {
    Patient patient = call.patient();
    List<String> parts = new ArrayList<>();
    if (call.samplesDisagree()) {
      parts.add("samples disagree (" + sampleCalls(patient) + ")");
    }
    if (call.slidesDisagree()) {
      parts.add("slides disagree (" + slideCalls(patient) + ")");
    }
    if (call.discordant() && parts.isEmpty()) {
      parts.add("sequencing says " + call.readsStatus() + ", the slide " + call.slideStatus());
    }
    if (call.contradictsSamplesheet()) {
      parts.add("called " + call.status() + ", but the samplesheet says " + call.expected());
    }
    return parts;
  }

  /** Why each indeterminate sample is so. */
  static List<String> sampleGaps(Patient patient) {
    List<Sample> samples = patient.decidingSamples();
    return samples.stream()
        .filter(sample -> sample.status() == MsiStatus.INDETERMINATE)
        .map(sample -> gap("reads", samples.size(), sample.file().id(), sample.reason()))
        .toList();
  }

  /** Why each indeterminate slide is so. */
  static List<String> slideGaps(Patient patient) {
    return patient.slides().stream()
        .filter(slide -> slide.status() == MsiStatus.INDETERMINATE)
        .map(slide -> gap("slide", patient.slides().size(), slide.file().id(), slide.reason()))
        .toList();
  }

  private static String gap(String kind, int inputs, String id, String reason) {
    return kind + (inputs > 1 ? " " + id : "") + ": " + withoutFullStop(reason);
  }

  private static String sequencingSentence(JoinedCall call) {
    List<Sample> samples = call.patient().decidingSamples();
    ReadsCall lead = call.leadingSample();
    if (samples.isEmpty()) {
      return "No tumour was sequenced.";
    }
    if (call.samplesDisagree()) {
      return "The sequenced samples disagree: " + sampleCalls(call.patient()) + ".";
    }
    if (lead == null || lead.status() == MsiStatus.INDETERMINATE) {
      return "Sequencing gave no call: " + reasons(samples.stream().map(Sample::reason));
    }
    Double limit = lead.status() == MsiStatus.MSS ? lead.detectionLimit() : null;
    return String.format(
        Locale.ROOT,
        "Sequencing found %,d of %s unstable%s, which is %s.%s",
        lead.lociUnstable(),
        count(lead.lociUsed(), "microsatellite", "microsatellites"),
        samples.size() > 1 ? " in the highest-scoring of " + samples.size() + " samples" : "",
        lead.status() == MsiStatus.MSI ? "the pattern of MSI" : "within the stable range",
        limit == null
            ? ""
            : " It could miss MSI if less than "
                + Math.round(100 * limit)
                + "% of the sample's cells are tumour.");
  }

  private static String slideSentence(JoinedCall call, boolean calibrated) {
    List<SlideResult> slides = call.patient().slides();
    if (slides.isEmpty()) {
      return "There is no slide.";
    }
    if (call.slidesDisagree()) {
      return "The slides disagree: " + slideCalls(call.patient()) + ".";
    }
    Double probability = call.slideProbability();
    if (call.slideStatus() == MsiStatus.INDETERMINATE || probability == null) {
      return "Histology gave no call: "
          + reasons(slides.stream().map(SlideResult::reason))
          + (calibrated || probability == null
              ? ""
              : " It has an " + score(call, probability) + ".");
    }
    String relation = "";
    if (call.basis() == Basis.SEQUENCING) {
      relation = call.slideStatus() == call.readsStatus() ? "agrees: it " : "disagrees: it ";
    }
    boolean unstable = call.slideStatus() == MsiStatus.MSI;
    // Where MSI is rare the threshold is low, and "unstable at 30%" needs a word of explanation.
    String threshold =
        unstable
            ? ", which is over the model's threshold"
            : ", which is under the model's threshold";
    return "Histology "
        + relation
        + (unstable ? "looks unstable" : "looks stable")
        + (calibrated
            ? ", with a probability of MSI of " + percent(probability)
            : ", with an " + score(call, probability))
        + (unstable == probability >= 0.5 ? "" : threshold)
        + ".";
  }

  /** With the best rank among the patient's slides. */
  static String score(JoinedCall call, double score) {
    String rank =
        call.patient().slides().stream()
            .map(SlideResult::call)
            .filter(slide -> slide != null && slide.rank() != null)
            .min(Comparator.comparing(SlideCall::rank))
            .map(slide -> ", rank " + slide.rank() + " of " + slide.rankOf())
            .orElse("");
    return String.format(Locale.ROOT, "uncalibrated score of %.2f%s", score, rank);
  }

  /** Rounding must not turn a probability into a certainty. */
  static String percent(double probability) {
    long percent = Math.round(100 * probability);
    if (percent < 1) {
      return "under 1%";
    }
    return percent > 99 ? "over 99%" : percent + "%";
  }

  private static String sampleCalls(Patient patient) {
    return patient.decidingSamples().stream()
        .map(sample -> sample.file().id() + " " + sample.status())
        .collect(Collectors.joining(", "));
  }

  private static String slideCalls(Patient patient) {
    return patient.slides().stream()
        .map(slide -> slide.file().id() + " " + slide.status())
        .collect(Collectors.joining(", "));
  }

  private static String reasons(Stream<String> reasons) {
    return reasons
        .map(Wording::withoutFullStop)
        .distinct()
        .collect(Collectors.joining("; ", "", "."));
  }

  private static String withoutFullStop(String text) {
    return text.endsWith(".") ? text.substring(0, text.length() - 1) : text;
  }
}
