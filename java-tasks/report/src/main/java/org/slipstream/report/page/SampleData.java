package org.slipstream.report.page;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.results.MimsiCall;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.ReadsCall;
import org.slipstream.core.results.ReadsCall.LocusEvidence;
import org.slipstream.report.run.Sample;

/** A sequenced sample on its patient's page. */
record SampleData(
    String id,
    String file,
    boolean control,
    MsiStatus status,
    String whyNoCall,
    @Nullable Score score,
    @Nullable MimsiCall mimsi) {
  private static final int UNSTABLE_LOCI_SHOWN = 12;
  private static final int FEWEST_LOCI_SHOWN = 4;
  private static final double PER_MILLE = 1000;

  record Score(
      String method,
      @Nullable Double value,
      @Nullable Double low,
      @Nullable Double high,
      double threshold,
      int lociUsed,
      int lociUnstable,
      Map<String, Integer> lociUnused,
      double medianDepth,
      Map<String, Double> otherScores,
      List<String> warnings,
      List<Locus> loci,
      @Nullable String basis,
      @Nullable Double detectionLimit,
      List<Marker> markers) {}

  record Marker(String name, String state, Locus locus) {}

  /**
   * @param position 1-based, as genome browsers count
   * @param tumor thousandths of the reads, by length
   */
  record Locus(
      String contig,
      long position,
      String unit,
      int repeats,
      boolean unstable,
      long reads,
      int firstLength,
      int[] tumor,
      int[] reference,
      String referenceKind) {

    static Locus of(LocusEvidence locus) {
      return new Locus(
          locus.contig(),
          locus.start() + 1,
          locus.unit(),
          locus.repeats(),
          locus.unstable(),
          Arrays.stream(locus.tumor()).asLongStream().sum(),
          locus.firstLength(),
          perMille(Arrays.stream(locus.tumor()).asDoubleStream().toArray()),
          perMille(locus.reference()),
          locus.referenceKind());
    }

    private static int[] perMille(double[] amounts) {
      double total = Arrays.stream(amounts).sum();
      return Arrays.stream(amounts)
          .mapToInt(amount -> total > 0 ? (int) Math.round(PER_MILLE * amount / total) : 0)
          .toArray();
    }
  }

  static SampleData of(Sample sample) {
    ReadsCall call = sample.call();
    return new SampleData(
        sample.file().id(),
        sample.file().given(),
        sample.control(),
        sample.status(),
        sample.whyNoCall(),
        call == null ? null : score(call),
        sample.secondOpinion());
  }

  private static Score score(ReadsCall call) {
    long unstable = call.evidence().stream().filter(LocusEvidence::unstable).count();
    long shown = Math.max(FEWEST_LOCI_SHOWN, Math.min(UNSTABLE_LOCI_SHOWN, unstable));
    return new Score(
        call.method(),
        call.score(),
        call.scoreLow(),
        call.scoreHigh(),
        call.threshold(),
        call.lociUsed(),
        call.lociUnstable(),
        call.lociUnused(),
        call.medianDepth(),
        call.otherScores(),
        call.warnings(),
        call.evidence().stream()
            .filter(locus -> !isMarker(locus, call))
            .limit(shown)
            .map(Locus::of)
            .toList(),
        call.basis(),
        call.detectionLimit(),
        call.markers().stream()
            .map(each -> new Marker(each.name(), each.state(), Locus.of(each.locus())))
            .toList());
  }

  private static boolean isMarker(LocusEvidence locus, ReadsCall call) {
    return call.markers().stream()
        .anyMatch(
            each ->
                each.locus().start() == locus.start()
                    && each.locus().contig().equals(locus.contig()));
  }
}
