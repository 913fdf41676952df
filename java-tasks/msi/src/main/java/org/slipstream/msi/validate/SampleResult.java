package org.slipstream.msi.validate;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.msi.call.Caller;
import org.slipstream.msi.call.Method;
import org.slipstream.msi.call.SampleCall;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.genome.Contigs;
import org.slipstream.msi.loci.Locus;

/** What every method made of a known sample, against a baseline without its patient. */
record SampleResult(
    KnownSample sample,
    Map<Method, MsiStatus> statuses,
    Map<Method, Double> scores,
    Map<Locus, Boolean> unstableByLocus,
    Contigs genome) {

  static SampleResult of(KnownSample sample, Caller caller) {
    SampleCounts tumor = sample.tumor().get();
    SampleCall call = caller.call(sample.patient(), tumor, sample.normalCounts());
    Map<Method, MsiStatus> statuses = new EnumMap<>(Method.class);
    Map<Method, Double> scores = new EnumMap<>(Method.class);
    for (Method method : Method.values()) {
      statuses.put(method, call.statusBy(method));
      scores.put(method, call.scoreBy(method));
    }
    return new SampleResult(
        sample, statuses, scores, call.unstableByLocus(), tumor.provenance().genome());
  }

  MsiStatus known() {
    return sample.isMsi() ? MsiStatus.MSI : MsiStatus.MSS;
  }

  MsiStatus status(Method method) {
    return Objects.requireNonNull(statuses.get(method));
  }

  /** NaN if the method has none. */
  double score(Method method) {
    return Objects.requireNonNull(scores.get(method));
  }
}
