package org.slipstream.msi.validate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.Statistics;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.core.work.Workers;
import org.slipstream.msi.baseline.Baseline;
import org.slipstream.msi.baseline.Controls;
import org.slipstream.msi.call.Caller;
import org.slipstream.msi.call.Method;
import org.slipstream.msi.count.Histograms;
import org.slipstream.msi.count.LengthHistogram;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.loci.LocusIndex;

/**
 * The default caller's limit of detection: MSI samples' reads are mixed with stable ones' and
 * thinned, and called again. The stable part is the patient's normal if there is one, and otherwise
 * another patient's stable sample, which then leaves the baseline.
 */
final class Dilutions {
  /** The percentages of reads that come from the MSI sample; none shows false calls. */
  static final int[] SHARES = {100, 50, 30, 20, 10, 5, 2, 0};

  /** The percentages of the sample's depth that are kept. */
  static final int[] DEPTHS = {100, 50, 25, 10};

  private static final int MIXTURES = 20;
  private static final double DETECTED = 0.95;

  /**
   * The calls of the mixtures at one share and depth.
   *
   * @param medianDepth over the loci that the undiluted call used
   */
  record Cell(int share, int depth, double medianDepth, Rate calledMsi, Rate calledMss) {}

  private record Mixture(MsiStatus[][] statuses, double medianDepth) {}

  private Dilutions() {}

  /** Empty without an MSI sample, or without stable reads to mix it with. */
  static List<Cell> of(List<SampleResult> results, Caller caller, long seed, int threads) {
    List<KnownSample> stable =
        results.stream().map(SampleResult::sample).filter(each -> !each.isMsi()).toList();
    List<SampleResult> msi =
        results.stream()
            .filter(
                each ->
                    each.sample().isMsi()
                        && !each.unstableByLocus().isEmpty()
                        && (each.sample().normal() != null || !stable.isEmpty()))
            .toList();
    if (msi.isEmpty()) {
      return List.of();
    }
    Mixture[] mixtures = new Mixture[MIXTURES];
    Workers.run(
        MIXTURES,
        threads,
        i -> {
          SampleResult source = msi.get(i * Math.max(msi.size(), MIXTURES) / MIXTURES % msi.size());
          SplittableRandom random = new SplittableRandom(seed * MIXTURES + i);
          SampleCounts normal = source.sample().normalCounts();
          mixtures[i] =
              mix(
                  source,
                  normal == null ? bestCovering(source, stable, random) : null,
                  normal,
                  caller,
                  random);
        });
    double depth =
        Statistics.median(Arrays.stream(mixtures).mapToDouble(Mixture::medianDepth).toArray());
    List<Cell> cells = new ArrayList<>();
    for (int d = 0; d < DEPTHS.length; d++) {
      for (int s = 0; s < SHARES.length; s++) {
        List<MsiStatus> calls = new ArrayList<>();
        for (Mixture mixture : mixtures) {
          calls.add(mixture.statuses()[d][s]);
        }
        cells.add(
            new Cell(
                SHARES[s],
                DEPTHS[d],
                depth * DEPTHS[d] / 100,
                Rate.of(calls, MsiStatus.MSI::equals),
                Rate.of(calls, MsiStatus.MSS::equals)));
      }
    }
    return cells;
  }

  /** The lowest share from which on 95% of the mixtures are called MSI; empty if not even all. */
  static OptionalInt limit(List<Cell> cells, int depth) {
    return cells.stream()
        .filter(cell -> cell.depth() == depth && cell.share() > 0)
        .takeWhile(cell -> cell.calledMsi().value() >= DETECTED)
        .mapToInt(Cell::share)
        .min();
  }

  /** Of a few random stable samples, the one that covers most of the MSI sample's loci. */
  private static KnownSample bestCovering(
      SampleResult source, List<KnownSample> stable, SplittableRandom random) {
    KnownSample best = stable.get(0);
    long most = -1;
    for (int tries = 0; tries < 4 && most < source.unstableByLocus().size(); tries++) {
      KnownSample tried = stable.get(random.nextInt(stable.size()));
      SampleCounts counts = tried.tumor().get();
      LocusIndex index = new LocusIndex(counts.loci());
      long covered =
          source.unstableByLocus().keySet().stream()
              .filter(locus -> counts.covers(index.indexOf(locus)))
              .count();
      best = covered > most ? tried : best;
      most = Math.max(most, covered);
    }
    return best;
  }

  private static Mixture mix(
      SampleResult source,
      @Nullable KnownSample other,
      @Nullable SampleCounts normal,
      Caller caller,
      SplittableRandom random) {
    SampleCounts tumor = source.sample().tumor().get();
    SampleCounts stable = other == null ? Objects.requireNonNull(normal) : other.tumor().get();
    List<Locus> loci = List.copyOf(source.unstableByLocus().keySet());
    List<LengthHistogram> own = at(loci, tumor);
    List<LengthHistogram> diluting = at(loci, stable);
    // The reads that dilute a sample must not also be what it is compared with.
    Controls controls =
        caller.controls() instanceof Baseline baseline
            ? baseline
                .without(other == null ? "" : other.patient(), List.of(stable.provenance()))
                .without(source.sample().patient(), List.of(tumor.provenance()))
            : caller.controls();
    Caller unaided =
        new Caller(
            controls,
            Method.SLIPSTREAM,
            caller.method() == Method.SLIPSTREAM
                ? caller.threshold()
                : Method.SLIPSTREAM.threshold());
    MsiStatus[][] statuses = new MsiStatus[DEPTHS.length][SHARES.length];
    Histograms none = new Histograms();
    for (int d = 0; d < DEPTHS.length; d++) {
      for (int s = 0; s < SHARES.length; s++) {
        Histograms mixed = new Histograms();
        for (int i = 0; i < loci.size(); i++) {
          mixed.add(
              mixed(own.get(i), diluting.get(i), SHARES[s] / 100.0, DEPTHS[d] / 100.0, random));
        }
        SampleCounts counts =
            new SampleCounts(loci, false, mixed, none, none, tumor.provenance(), List.of());
        statuses[d][s] = unaided.call("", counts, null).summary().status();
      }
    }
    return new Mixture(
        statuses, Statistics.median(own.stream().mapToDouble(LengthHistogram::depth).toArray()));
  }

  private static List<LengthHistogram> at(List<Locus> loci, SampleCounts counts) {
    LocusIndex index = new LocusIndex(counts.loci());
    return loci.stream().map(locus -> counts.fragments().get(index.indexOf(locus))).toList();
  }

  /** No read is drawn twice, so a locus is only as deep as both samples can make it. */
  static LengthHistogram mixed(
      LengthHistogram msi,
      LengthHistogram stable,
      double share,
      double depth,
      SplittableRandom random) {
    double reads =
        depth * (share == 1 ? msi.depth() : Math.min(msi.depth(), stable.depth() / (1 - share)));
    return LengthHistogram.sum(
        List.of(thinned(msi, share * reads, random), thinned(stable, (1 - share) * reads, random)));
  }

  private static LengthHistogram thinned(
      LengthHistogram lengths, double reads, SplittableRandom random) {
    double kept = reads / lengths.depth();
    int[] counts = lengths.counts();
    for (int i = 0; i < counts.length; i++) {
      int drawn = 0;
      for (int read = 0; read < counts[i]; read++) {
        drawn += random.nextDouble() < kept ? 1 : 0;
      }
      counts[i] = drawn;
    }
    return LengthHistogram.of(lengths.first(), counts);
  }
}
