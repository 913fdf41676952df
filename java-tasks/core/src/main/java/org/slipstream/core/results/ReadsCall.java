package org.slipstream.core.results;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;
import org.slipstream.core.io.Json;
import org.slipstream.core.io.StoredFormat;

/**
 * One sequencing sample's call and its evidence.
 *
 * @param method the caller that decided the status
 * @param score from 0 to 100; absent without usable loci
 * @param threshold the score above which the method calls MSI
 * @param lociUnused how many loci were left out, by reason in words
 * @param medianDepth over all listed loci
 * @param otherScores other callers' scores by name
 * @param warnings why the call is indeterminate, and whatever else a reader must know
 * @param evidence the most telling loci, most unstable first
 * @param basis what the call rests on, as a sentence; absent in the first release's files
 * @param detectionLimit for an MSS call, the share of tumour cells below which MSI could be missed
 * @param markers the classic markers among the loci
 */
public record ReadsCall(
    MsiStatus status,
    String method,
    @Nullable Double score,
    @Nullable Double scoreLow,
    @Nullable Double scoreHigh,
    double threshold,
    int lociUsed,
    int lociUnstable,
    Map<String, Integer> lociUnused,
    double medianDepth,
    Map<String, Double> otherScores,
    List<String> warnings,
    List<LocusEvidence> evidence,
    @Nullable String basis,
    @Nullable Double detectionLimit,
    @Nullable List<MarkerEvidence> markers) {
  public static final StoredFormat FORMAT = new StoredFormat("reads-call", 1);

  /** A call that says nothing of its basis. */
  public ReadsCall(
      MsiStatus status,
      String method,
      @Nullable Double score,
      @Nullable Double scoreLow,
      @Nullable Double scoreHigh,
      double threshold,
      int lociUsed,
      int lociUnstable,
      Map<String, Integer> lociUnused,
      double medianDepth,
      Map<String, Double> otherScores,
      List<String> warnings,
      List<LocusEvidence> evidence) {
    this(
        status,
        method,
        score,
        scoreLow,
        scoreHigh,
        threshold,
        lociUsed,
        lociUnstable,
        lociUnused,
        medianDepth,
        otherScores,
        warnings,
        evidence,
        null,
        null,
        List.of());
  }

  /** None in a file of the first release. */
  @Override
  public List<MarkerEvidence> markers() {
    return Objects.requireNonNullElse(markers, List.of());
  }

  public static ReadsCall read(Path file) {
    return Json.read(file, FORMAT, ReadsCall.class);
  }

  public void write(Path file) {
    Json.write(file, FORMAT, this);
  }

  /**
   * A locus's repeat lengths in the tumour and in what it was compared with.
   *
   * @param start 0-based
   * @param firstLength the repeat count that the arrays' first entries stand for
   * @param tumor reads per length
   * @param reference reads per length in the normal, or the baseline's share per length
   * @param referenceKind {@code normal}, {@code baseline} or {@code reference genome}
   */
  public record LocusEvidence(
      String contig,
      long start,
      String unit,
      int repeats,
      boolean unstable,
      int firstLength,
      int[] tumor,
      double[] reference,
      String referenceKind) {}

  /**
   * A marker of the clinical PCR tests.
   *
   * @param name such as BAT-26
   * @param state {@code stable}, {@code unstable}, or why it was not used
   */
  @Internal
  public record MarkerEvidence(String name, String state, LocusEvidence locus) {}
}
