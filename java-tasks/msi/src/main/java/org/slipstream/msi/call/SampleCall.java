package org.slipstream.msi.call;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.slipstream.core.results.ReadsCall;
import org.slipstream.core.results.ReadsCall.LocusEvidence;
import org.slipstream.msi.baseline.Baseline;
import org.slipstream.msi.count.LengthHistogram;
import org.slipstream.msi.count.SampleCounts;

/** One sample's call by every method, and the files that show its evidence. */
public final class SampleCall {
  private static final int LOCI_SHOWN = 12;
  private static final double SHARE_DECIMALS = 1e5;

  private final Comparison comparison;
  private final Map<Method, Assessment> assessments;
  private final ReadsCall summary;

  SampleCall(
      Comparison comparison,
      Method method,
      double threshold,
      Map<Method, Assessment> assessments,
      List<String> notes) {
    this.comparison = comparison;
    this.assessments = assessments;
    Assessment deciding = Objects.requireNonNull(assessments.get(method));
    Assessment.Score score = deciding.score();
    List<String> warnings = new ArrayList<>(deciding.warnings());
    warnings.addAll(notes);
    int unstable = Assessment.count(deciding.states(), LocusState.UNSTABLE);
    summary =
        new ReadsCall(
            deciding.status(),
            method.toString(),
            score == null ? null : score.value(),
            score == null ? null : score.low(),
            score == null ? null : score.high(),
            threshold,
            unstable + Assessment.count(deciding.states(), LocusState.STABLE),
            unstable,
            unused(deciding),
            medianDepth(),
            otherScores(method),
            warnings.stream().distinct().toList(),
            evidence(deciding));
  }

  public ReadsCall summary() {
    return summary;
  }

  /** Such as "the matched normal and a baseline of 9". */
  public String comparedWith() {
    List<String> parts = new ArrayList<>();
    if (comparison.normal() != null) {
      parts.add("the matched normal");
    }
    if (comparison.controls() instanceof Baseline baseline) {
      if (!baseline.samples().isEmpty()) {
        parts.add("a baseline of " + baseline.samples().size());
      }
    } else if (!comparison.controls().loci().isEmpty()) {
      parts.add("a controls file");
    }
    return parts.isEmpty() ? "the reference genome only" : String.join(" and ", parts);
  }

  /** Writes {@code call.json}, {@code loci.csv} and {@code histograms.svg}. */
  public void write(Path folder) {
    LocusTable.write(folder.resolve("loci.csv"), comparison, assessments);
    HistogramPicture.write(folder.resolve("histograms.svg"), summary.evidence());
    summary.write(folder.resolve("call.json"));
  }

  private static Map<String, Integer> unused(Assessment assessment) {
    Map<String, Integer> reasons = new TreeMap<>();
    for (LocusState state : assessment.states()) {
      if (!state.isUsed()) {
        reasons.merge(state.toString(), 1, Integer::sum);
      }
    }
    return reasons;
  }

  private double medianDepth() {
    int[] depths =
        comparison.sites().stream()
            .mapToInt(site -> comparison.tumorFragments(site).depth())
            .sorted()
            .toArray();
    return depths.length == 0
        ? 0
        : (depths[(depths.length - 1) / 2] + (double) depths[depths.length / 2]) / 2;
  }

  /** Leaves out a score that its own method would not stand by for lack of a comparison. */
  private Map<String, Double> otherScores(Method deciding) {
    Map<String, Double> scores = new TreeMap<>();
    assessments.forEach(
        (method, assessment) -> {
          Assessment.Score score = assessment.score();
          boolean unfounded =
              method == Method.MSISENSOR_PRO && !SlippageTest.hasBaseline(comparison);
          if (method != deciding && score != null && !unfounded) {
            scores.put(method.toString(), score.value());
          }
        });
    return scores;
  }

  private List<LocusEvidence> evidence(Assessment deciding) {
    LocusState[] states = deciding.states();
    double[] probabilities = Objects.requireNonNull(assessments.get(Method.SLIPSTREAM)).strengths();
    return IntStream.range(0, states.length)
        .filter(i -> states[i].isUsed())
        .boxed()
        .sorted(
            Comparator.comparing((Integer i) -> states[i] != LocusState.UNSTABLE)
                .thenComparingDouble(i -> -probabilities[i]))
        .limit(LOCI_SHOWN)
        .map(i -> evidence(comparison.sites().get(i), states[i] == LocusState.UNSTABLE))
        .toList();
  }

  private LocusEvidence evidence(Comparison.Site site, boolean unstable) {
    LengthHistogram tumor = comparison.tumorFragments(site);
    LengthHistogram normal = comparison.normalFragments(site);
    boolean hasNormal = normal.depth() >= SampleCounts.MIN_DEPTH;
    LengthHistogram other =
        hasNormal ? normal : LengthHistogram.sum(comparison.controls().lengths(site.inControls()));
    int repeats = site.locus().repeats();
    LengthHistogram span =
        LengthHistogram.sum(
            List.of(
                tumor, other, LengthHistogram.of(Math.min(repeats, LengthHistogram.LONGEST), 1)));
    int[] tumorCounts = new int[span.last() - span.first() + 1];
    double[] reference = new double[tumorCounts.length];
    Arrays.setAll(tumorCounts, i -> tumor.count(span.first() + i));
    double scale = hasNormal ? 1 : Math.max(1, other.depth());
    Arrays.setAll(
        reference,
        i -> Math.rint(other.count(span.first() + i) / scale * SHARE_DECIMALS) / SHARE_DECIMALS);
    if (other.depth() == 0) {
      reference[Math.min(repeats, LengthHistogram.LONGEST) - span.first()] = 1;
    }
    return new LocusEvidence(
        site.locus().contig(),
        site.locus().start(),
        site.locus().unit(),
        repeats,
        unstable,
        span.first(),
        tumorCounts,
        reference,
        hasNormal ? "normal" : other.depth() > 0 ? "baseline" : "reference genome");
  }
}
