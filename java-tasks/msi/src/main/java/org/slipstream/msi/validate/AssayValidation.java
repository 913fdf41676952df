package org.slipstream.msi.validate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.slipstream.core.Internal;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.work.Workers;
import org.slipstream.msi.call.Caller;
import org.slipstream.msi.call.Method;

/** What a laboratory needs to know before it trusts an assay's calls. */
@Internal
public final class AssayValidation {
  /** With fewer samples of a status, even a perfect record has a lower bound under 85%. */
  private static final int FEW_SAMPLES = 20;

  final List<SampleResult> results;
  final List<MethodSummary> methods;
  final List<LocusSummary> loci;
  final List<Dilutions.Cell> dilutions;
  final Caller caller;

  /** Calls each sample against the caller's controls without its own patient. There must be one. */
  public AssayValidation(List<KnownSample> samples, Caller caller, long seed, int threads) {
    this.caller = caller;
    SampleResult[] all = new SampleResult[samples.size()];
    Workers.run(all.length, threads, i -> all[i] = SampleResult.of(samples.get(i), caller));
    results = List.of(all);
    methods =
        Stream.of(Method.values())
            .map(
                method ->
                    MethodSummary.of(
                        method,
                        method == caller.method() ? caller.threshold() : method.threshold(),
                        results))
            .toList();
    loci = LocusSummary.of(results);
    dilutions = Dilutions.of(results, caller, seed, threads);
  }

  /** Writes four tables and {@code validation.html}. */
  public void write(Path folder) {
    ValidationTables.write(this, folder);
    ValidationPage.write(this, folder.resolve("validation.html"));
  }

  /** The deciding method's record. */
  public String summary() {
    MethodSummary own = methods.get(caller.method().ordinal());
    return "%s: sensitivity %s; specificity %s; no call %s"
        .formatted(own.method(), own.sensitivity(), own.specificity(), own.noCalls());
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (MsiStatus status : List.of(MsiStatus.MSI, MsiStatus.MSS)) {
      long patients =
          results.stream()
              .filter(each -> each.known() == status)
              .map(each -> each.sample().patient())
              .distinct()
              .count();
      String measure = status == MsiStatus.MSI ? "sensitivity" : "specificity";
      if (patients == 0) {
        warnings.add("no sample is known to be %s, so %s is unknown".formatted(status, measure));
      } else if (patients < FEW_SAMPLES) {
        warnings.add(
            "only %d %s known to be %s, so %s is uncertain"
                .formatted(
                    patients, patients == 1 ? "patient is" : "patients are", status, measure));
      }
    }
    if (results.stream().map(each -> each.sample().patient()).distinct().count() < results.size()) {
      warnings.add("some patients have several samples, which the intervals count as independent");
    }
    return warnings;
  }
}
