package org.slipstream.msi.call;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.msi.baseline.Baseline;
import org.slipstream.msi.baseline.Controls;
import org.slipstream.msi.baseline.ListedControls;
import org.slipstream.msi.count.Provenance;
import org.slipstream.msi.count.SampleCounts;

/**
 * Calls samples with every method, one of which decides. Thread-safe.
 *
 * @param threshold the deciding method's; the others keep their defaults
 */
public record Caller(Controls controls, Method method, double threshold) {
  private static final int FEW_CONTROLS = 5;

  public Caller {
    if (!(threshold >= 1 && threshold <= 90)) {
      throw new InputException(
          "--msi-threshold (--threshold) is a percentage from 1 to 90, not " + threshold);
    }
  }

  public Caller(Controls controls, Method method) {
    this(controls, method, method.threshold());
  }

  /**
   * Calls one tumour, against a baseline without its patient and without its own reads.
   *
   * @param patient empty if unknown
   * @throws InputException if the samples and the baseline are of different genome builds
   */
  public SampleCall call(String patient, SampleCounts tumor, @Nullable SampleCounts normal) {
    List<String> notes = new ArrayList<>(tumor.warnings());
    List<Provenance> ownReads = new ArrayList<>(List.of(tumor.provenance()));
    SampleCounts matched = normal;
    if (normal != null) {
      tumor.provenance().requireBuildOf(normal.provenance());
      notes.addAll(normal.warnings());
      ownReads.add(normal.provenance());
      if (normal.provenance().sharesReadsWith(tumor.provenance())) {
        notes.add("the normal has the same reads as the tumour, and was not used");
        matched = null;
      }
    }
    DefaultCaller.Result own =
        DefaultCaller.assess(
            Comparison.of(tumor, matched, others(patient, ownReads)),
            thresholdOf(Method.SLIPSTREAM));
    Comparison comparison = own.comparison();
    notes.addAll(0, own.notes());
    notes.addAll(controlsWarnings(comparison));

    Map<Method, Assessment> assessments = new EnumMap<>(Method.class);
    assessments.put(Method.SLIPSTREAM, own.assessment());
    assessments.put(Method.MSINGS, MsingsScore.assess(comparison, thresholdOf(Method.MSINGS)));
    assessments.put(Method.MSISENSOR, PairedTest.assess(comparison, thresholdOf(Method.MSISENSOR)));
    assessments.put(
        Method.MSISENSOR_PRO, SlippageTest.assess(comparison, thresholdOf(Method.MSISENSOR_PRO)));
    if (controls instanceof ListedControls) {
      LimitsCheck.reconcile(comparison, assessments, comparison.normal() == null);
    }
    assessments.computeIfPresent(
        Method.MSISENSOR_PRO,
        (name, found) -> SlippageTest.checkedBy(own.assessment(), found, controls));
    return new SampleCall(own, method, threshold, assessments, notes);
  }

  private double thresholdOf(Method other) {
    return other == method ? threshold : other.threshold();
  }

  private Controls others(String patient, List<Provenance> ownReads) {
    if (!(controls instanceof Baseline baseline)) {
      return controls;
    }
    baseline.samples().stream().limit(1).forEach(first -> first.requireBuildOf(ownReads.get(0)));
    return baseline.without(patient, ownReads);
  }

  private List<String> controlsWarnings(Comparison comparison) {
    if (!controls.loci().isEmpty()
        && !comparison.sites().isEmpty()
        && comparison.sites().stream().allMatch(site -> site.inControls() < 0)) {
      return List.of(
          "the baseline has none of the sample's loci; it is for another assay or genome build");
    }
    boolean reliesOnBaseline =
        method == Method.SLIPSTREAM ? comparison.normal() == null : method != Method.MSISENSOR;
    int size = comparison.controls() instanceof Baseline baseline ? baseline.samples().size() : 0;
    return reliesOnBaseline && size > 0 && size < FEW_CONTROLS
        ? List.of(
            "the baseline has only %d sample%s to compare with, so inherited lengths may look unstable"
                .formatted(size, size == 1 ? "" : "s"))
        : List.of();
  }
}
