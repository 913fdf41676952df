package org.slipstream.msi.baseline;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Internal;
import org.slipstream.msi.count.Histograms;
import org.slipstream.msi.count.LengthHistogram;
import org.slipstream.msi.count.Provenance;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.loci.LocusIndex;

/**
 * Stable samples at their loci. It keeps each sample apart rather than a summary, so that a call
 * can leave out the ones that it must not be compared with.
 */
public final class Baseline implements Controls {
  /** More samples would add little, and make a cohort's calls take quadratic time. */
  public static final int MOST_SAMPLES = 200;

  private static final int MSISENSOR_SUPPORT = 10;
  private static final MathContext THRESHOLD_DIGITS = new MathContext(6);

  private final List<Locus> loci;
  private final LocusIndex index;
  private final boolean isScanned;
  private final List<Member> members;
  private final int mostCallable;
  private final boolean isOfTumors;

  Baseline(
      List<Locus> loci,
      LocusIndex index,
      boolean isScanned,
      List<Member> members,
      boolean isOfTumors) {
    this.isOfTumors = isOfTumors;
    this.loci = loci;
    this.index = index;
    this.isScanned = isScanned;
    this.members = List.copyOf(members);
    int most = 0;
    for (int locus = 0; locus < loci.size() && most < members.size(); locus++) {
      most = Math.max(most, peaks(locus).length);
    }
    mostCallable = most;
  }

  /**
   * This baseline without a patient's samples and without any that share reads with the given ones.
   *
   * @param patient empty if unknown
   */
  public Baseline without(String patient, List<Provenance> ownReads) {
    List<Member> others = new ArrayList<>(members);
    others.removeIf(
        member ->
            !patient.isEmpty() && patient.equals(member.patient())
                || ownReads.stream().anyMatch(member.provenance()::sharesReadsWith));
    return others.size() == members.size()
        ? this
        : new Baseline(loci, index, isScanned, others, isOfTumors);
  }

  /** This baseline with only the samples at these positions of {@link #samples}. */
  @Internal
  public Baseline only(List<Integer> samples) {
    return new Baseline(
        loci, index, isScanned, samples.stream().map(members::get).toList(), isOfTumors);
  }

  /** The same samples, marked as tumours that looked stable rather than samples known to be. */
  @Internal
  public Baseline asOfTumors() {
    return new Baseline(loci, index, isScanned, members, true);
  }

  @Internal
  public boolean isOfTumors() {
    return isOfTumors;
  }

  /** One sample as the default caller counted it. */
  @Internal
  public SampleCounts countsOf(int sample) {
    Member member = members.get(sample);
    Histograms none = new Histograms();
    return new SampleCounts(
        loci, false, member.lengths(), none, none, member.provenance(), List.of());
  }

  /** Empty if unknown. */
  @Internal
  public String patientOf(int sample) {
    return members.get(sample).patient();
  }

  public List<Provenance> samples() {
    return members.stream().map(Member::provenance).toList();
  }

  List<Member> members() {
    return members;
  }

  /** Whether its loci are the covered part of a genome-wide list. */
  public boolean isScanned() {
    return isScanned;
  }

  @Override
  public List<Locus> loci() {
    return loci;
  }

  @Override
  public int indexOf(Locus locus) {
    return index.indexOf(locus);
  }

  @Override
  public List<LengthHistogram> lengths(int locus) {
    List<LengthHistogram> covering = new ArrayList<>(members.size());
    for (Member member : members) {
      LengthHistogram lengths = member.lengths().get(locus);
      if (lengths.depth() >= SampleCounts.MIN_DEPTH) {
        covering.add(lengths);
      }
    }
    return covering;
  }

  @Override
  public boolean hasLengths(int locus) {
    for (Member member : members) {
      if (member.lengths().get(locus).depth() >= SampleCounts.MIN_DEPTH) {
        return true;
      }
    }
    return false;
  }

  @Override
  public @Nullable PeakNorm peakNorm(int locus) {
    return PeakNorm.of(peaks(locus), mostCallable);
  }

  /** MSIsensor-pro asks for ten samples at a locus; a smaller baseline needs half of its own. */
  @Override
  public double slippageThreshold(int locus) {
    int needed = members.size() < MSISENSOR_SUPPORT ? (members.size() + 1) / 2 : MSISENSOR_SUPPORT;
    int support = slippageSupport(locus);
    return support == 0 || support < needed ? Double.NaN : slippageLimit(locus).doubleValue();
  }

  int slippageSupport(int locus) {
    return measured(member -> member.slippageAt(locus)).length;
  }

  /** The mean and three sample standard deviations, rounded as in MSIsensor-pro's files. */
  BigDecimal slippageLimit(int locus) {
    int[] values = measured(member -> member.slippageAt(locus));
    double mean = Arrays.stream(values).average().orElseThrow();
    double squares = 0;
    for (int value : values) {
      squares += (value - mean) * (value - mean);
    }
    double deviation = Math.sqrt(squares / Math.max(1, values.length - 1));
    return new BigDecimal((mean + 3 * deviation) / Member.MILLION).round(THRESHOLD_DIGITS);
  }

  private int[] peaks(int locus) {
    return measured(member -> member.peaksAt(locus));
  }

  /** The members' values, without the negative ones that stand for none. */
  private int[] measured(ToIntFunction<Member> value) {
    int[] values = new int[members.size()];
    int count = 0;
    for (Member member : members) {
      values[count] = value.applyAsInt(member);
      count += values[count] >= 0 ? 1 : 0;
    }
    return Arrays.copyOf(values, count);
  }
}
