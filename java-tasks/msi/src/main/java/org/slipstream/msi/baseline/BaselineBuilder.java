package org.slipstream.msi.baseline;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.slipstream.core.InputException;
import org.slipstream.msi.count.Histograms;
import org.slipstream.msi.count.LengthHistogram;
import org.slipstream.msi.count.Peaks;
import org.slipstream.msi.count.Provenance;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.count.Slippage;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.loci.LocusIndex;

/** Gathers stable samples, one at a time. Of a scanned list it keeps the loci that they cover. */
public final class BaselineBuilder {
  private static final int SLIPPAGE_DECIMALS = 6;

  private final List<Locus> loci = new ArrayList<>();
  private final List<Member> members = new ArrayList<>();
  private LocusIndex index = new LocusIndex(List.of());
  private boolean isScanned;

  public int size() {
    return members.size();
  }

  public boolean isFull() {
    return members.size() >= Baseline.MOST_SAMPLES;
  }

  /**
   * Adds a sample, or says why it adds nothing.
   *
   * @param patient empty if unknown
   * @throws InputException if it is of another genome build than the samples before it
   */
  public Optional<String> add(String patient, SampleCounts sample) {
    Provenance provenance = sample.provenance();
    if (isFull()) {
      return Optional.of("the baseline is full at " + Baseline.MOST_SAMPLES + " samples");
    }
    for (Member member : members) {
      if (member.provenance().sharesReadsWith(provenance)) {
        return Optional.of("it has the same reads as " + member.provenance().source());
      }
    }
    if (!members.isEmpty()) {
      members.get(0).provenance().requireBuildOf(provenance);
    }
    if (!addLoci(sample)) {
      return Optional.of("it covers no locus");
    }
    isScanned |= sample.isScanned();
    members.add(member(patient, sample));
    return Optional.empty();
  }

  /** False if the sample covers nothing. */
  private boolean addLoci(SampleCounts sample) {
    List<Locus> added = new ArrayList<>();
    boolean coversAny = false;
    for (int i = 0; i < sample.loci().size(); i++) {
      boolean covers = sample.covers(i);
      coversAny |= covers;
      if ((covers || !sample.isScanned()) && index.atPlaceOf(sample.loci().get(i)) < 0) {
        added.add(sample.loci().get(i));
      }
    }
    if (coversAny && !added.isEmpty()) {
      loci.addAll(added);
      index = new LocusIndex(List.copyOf(loci));
    }
    return coversAny;
  }

  private Member member(String patient, SampleCounts sample) {
    int[] inSample = new int[loci.size()];
    Arrays.fill(inSample, -1);
    for (int i = 0; i < sample.loci().size(); i++) {
      int locus = index.indexOf(sample.loci().get(i));
      if (locus >= 0) {
        inSample[locus] = i;
      }
    }
    Histograms lengths = new Histograms();
    short[] peaks = new short[loci.size()];
    int[] slippage = new int[loci.size()];
    for (int locus = 0; locus < loci.size(); locus++) {
      lengths.add(sample.fragments().get(inSample[locus]));
      peaks[locus] =
          (short) Peaks.of(sample.msings().get(inSample[locus]), Peaks.DEFAULT_MIN_DEPTH);
      slippage[locus] = slippage(sample.msisensor().get(inSample[locus]), loci.get(locus));
    }
    return new Member(patient, sample.provenance(), lengths.trimmed(), peaks, slippage);
  }

  private static int slippage(LengthHistogram lengths, Locus locus) {
    if (!Slippage.appliesTo(locus) || !Slippage.isMeasurable(lengths)) {
      return Member.NOT_MEASURED;
    }
    return new BigDecimal(Slippage.of(lengths, locus).lost())
        .setScale(SLIPPAGE_DECIMALS, RoundingMode.HALF_EVEN)
        .unscaledValue()
        .intValue();
  }

  public Baseline build() {
    return new Baseline(List.copyOf(loci), index, isScanned, members, false);
  }
}
