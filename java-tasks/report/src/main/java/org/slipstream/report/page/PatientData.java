package org.slipstream.report.page;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.results.MimsiCall;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.results.ReadsCall;
import org.slipstream.core.results.ReadsCall.LocusEvidence;
import org.slipstream.core.results.SlideCall;
import org.slipstream.report.calls.JoinedCall;
import org.slipstream.report.calls.Wording;
import org.slipstream.report.evidence.SlideEvidence;
import org.slipstream.report.run.Patient;
import org.slipstream.report.run.Sample;
import org.slipstream.report.run.SlideResult;
import org.slipstream.report.run.StatusRow;

/** One patient's page. The browser parses it only when that page is opened. */
record PatientData(
    String headline,
    List<String> explanation,
    List<SampleData> samples,
    List<SlideData> slides,
    List<StatusRow> remarks) {
  private static final int UNSTABLE_LOCI_SHOWN = 12;
  private static final int FEWEST_LOCI_SHOWN = 4;
  private static final double PER_MILLE = 1000;

  record SampleData(
      String id,
      String file,
      boolean control,
      MsiStatus status,
      String whyNoCall,
      @Nullable Score score,
      @Nullable MimsiCall mimsi) {}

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
      List<Locus> loci) {}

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

  /**
   * @param pictures addresses by path from the slide's folder
   */
  record SlideData(
      String id,
      String folder,
      String file,
      MsiStatus status,
      String whyNoCall,
      @Nullable SlideCall call,
      @Nullable SlideEvidence evidence,
      Map<String, String> pictures) {}

  static PatientData of(JoinedCall call, SlidePictures pictures) {
    Patient patient = call.patient();
    return new PatientData(
        Wording.headline(call),
        Wording.explanation(call),
        patient.samples().stream().map(PatientData::sample).toList(),
        patient.slides().stream().map(slide -> slide(slide, pictures)).toList(),
        patient.steps().stream().filter(row -> !row.ok() || !row.message().isEmpty()).toList());
  }

  private static SampleData sample(Sample sample) {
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
        call.evidence().stream().limit(shown).map(Locus::of).toList());
  }

  private static SlideData slide(SlideResult slide, SlidePictures pictures) {
    return new SlideData(
        slide.file().id(),
        pictures.folderAddress(slide),
        slide.file().given(),
        slide.status(),
        slide.status() == MsiStatus.INDETERMINATE ? slide.reason() : "",
        slide.call(),
        slide.evidence(),
        pictures.addresses(slide));
  }
}
