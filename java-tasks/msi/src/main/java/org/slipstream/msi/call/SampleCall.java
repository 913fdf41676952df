package org.slipstream.msi.call;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.slipstream.core.Internal;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.ReadsCall;
import org.slipstream.msi.baseline.Baseline;
import org.slipstream.msi.baseline.ListedControls;
import org.slipstream.msi.count.RichestFirst;
import org.slipstream.msi.loci.Locus;

/** One sample's call by every method, and the files that show its evidence. */
public final class SampleCall {
  private static final double SETTLED_MARGIN = 1.5;

  private final Comparison comparison;
  private final Map<Method, Assessment> assessments;
  private final ReadsCall summary;
  private final boolean hasFullPower;

  SampleCall(
      DefaultCaller.Result own,
      Method method,
      double threshold,
      Map<Method, Assessment> assessments,
      List<String> notes) {
    this.comparison = own.comparison();
    this.assessments = assessments;
    this.hasFullPower = own.hasFullPower();
    Assessment deciding = Objects.requireNonNull(assessments.get(method));
    Assessment.Score score = deciding.score();
    List<String> warnings = new ArrayList<>(deciding.warnings());
    warnings.addAll(notes);
    int unstable = Assessment.count(deciding.states(), LocusState.UNSTABLE);
    int used = unstable + Assessment.count(deciding.states(), LocusState.STABLE);
    boolean isOwn = method == Method.SLIPSTREAM;
    if (!isOwn
        && deciding.status() != MsiStatus.INDETERMINATE
        && statusBy(Method.SLIPSTREAM) != MsiStatus.INDETERMINATE
        && deciding.status() != statusBy(Method.SLIPSTREAM)) {
      warnings.add("the default caller disagrees: it finds " + statusBy(Method.SLIPSTREAM));
    }
    ShownLoci shown = new ShownLoci(comparison, deciding.states());
    summary =
        new ReadsCall(
            deciding.status(),
            method.toString(),
            score == null ? null : score.value(),
            score == null ? null : score.low(),
            score == null ? null : score.high(),
            threshold,
            used,
            unstable,
            unused(deciding),
            medianDepth(),
            otherScores(method),
            warnings.stream().distinct().toList(),
            shown.telling(own.assessment().strengths()),
            basis(used, isOwn ? own.againstReference() : 0),
            isOwn && deciding.status() == MsiStatus.MSS ? own.detectionLimit() : null,
            shown.markers());
  }

  public ReadsCall summary() {
    return summary;
  }

  /** What any of the methods makes of the sample. */
  @Internal
  public MsiStatus statusBy(Method method) {
    return by(method).status();
  }

  /** Whether more loci could no longer change the status. A doubt is never settled. */
  @Internal
  public boolean isSettled() {
    if (summary.status() != MsiStatus.INDETERMINATE && RichestFirst.isAmple(comparison.tumor())) {
      return true;
    }
    Double low = summary.scoreLow();
    return summary.status() == MsiStatus.MSI
        ? low != null && low > SETTLED_MARGIN * summary.threshold()
        : summary.detectionLimit() != null && hasFullPower;
  }

  /** NaN if the method has none. */
  @Internal
  public double scoreBy(Method method) {
    Assessment.Score score = by(method).score();
    return score == null || isUnfounded(method) ? Double.NaN : score.value();
  }

  /** Whether the default caller finds each locus that it used unstable. */
  @Internal
  public Map<Locus, Boolean> unstableByLocus() {
    LocusState[] states = by(Method.SLIPSTREAM).states();
    Map<Locus, Boolean> found = new LinkedHashMap<>();
    for (int i = 0; i < states.length; i++) {
      if (states[i].isUsed()) {
        found.put(comparison.sites().get(i).locus(), states[i] == LocusState.UNSTABLE);
      }
    }
    return found;
  }

  private Assessment by(Method method) {
    return Objects.requireNonNull(assessments.get(method));
  }

  private String basis(int used, int againstReference) {
    if (used == 0) {
      return "No locus could be used.";
    }
    String loci =
        (used == 1 ? "1 locus" : used + " loci")
            + (comparison.tumor().provenance().isPartial()
                ? " from the genome's most informative stretches"
                : "");
    if (againstReference == used) {
      boolean hasLimits =
          comparison.controls() instanceof ListedControls listed && !listed.loci().isEmpty();
      return "%s, compared with the reference genome's lengths%s."
          .formatted(loci, hasLimits ? " and checked against a controls file" : " only");
    }
    return "%s, compared with %s%s."
        .formatted(
            loci,
            comparedWith(),
            againstReference == 0
                ? ""
                : "; %d of them with the reference genome only".formatted(againstReference));
  }

  /** Such as "the matched normal and a baseline of 9". */
  public String comparedWith() {
    List<String> parts = new ArrayList<>();
    if (comparison.normal() != null) {
      parts.add("the matched normal");
    }
    if (comparison.controls() instanceof Baseline baseline) {
      if (!baseline.samples().isEmpty()) {
        parts.add(
            "a baseline of "
                + baseline.samples().size()
                + (baseline.isOfTumors() ? " stable-looking tumours of the cohort" : ""));
      }
    } else if (!comparison.controls().loci().isEmpty()) {
      parts.add("a controls file");
    }
    return parts.isEmpty() ? "the reference genome only" : String.join(" and ", parts);
  }

  /** Writes {@code call.json}, {@code loci.csv} and {@code histograms.svg}. */
  public void write(Path folder) {
    LocusTable.write(folder.resolve("loci.csv"), comparison, assessments);
    HistogramPicture.write(folder.resolve("histograms.svg"), summary);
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

  private Map<String, Double> otherScores(Method deciding) {
    Map<String, Double> scores = new TreeMap<>();
    for (Method method : Method.values()) {
      if (method != deciding && !Double.isNaN(scoreBy(method))) {
        scores.put(method.toString(), scoreBy(method));
      }
    }
    return scores;
  }

  /** Whether the method would not stand by its score, for lack of a comparison or of loci. */
  private boolean isUnfounded(Method method) {
    return method != Method.SLIPSTREAM && comparison.tumor().provenance().isPartial()
        || method == Method.MSISENSOR_PRO && !SlippageTest.hasBaseline(comparison);
  }
}
