package org.slipstream.msi.testing;

import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.slipstream.msi.baseline.Baseline;
import org.slipstream.msi.baseline.BaselineBuilder;
import org.slipstream.msi.count.Histograms;
import org.slipstream.msi.count.LengthHistogram;
import org.slipstream.msi.count.Provenance;
import org.slipstream.msi.count.ReadSketch;
import org.slipstream.msi.count.SampleCounts;
import org.slipstream.msi.genome.Contigs;
import org.slipstream.msi.loci.Locus;

/** Seeded counts at homopolymers of 20 bases, with stutter of a given strength. */
public record Samples(int loci, int depth, double stutter) {
  public static final int REPEATS = 20;
  public static final Samples USUAL = new Samples(30, 150, 0.2);

  public static Locus locus(int number) {
    return new Locus("1", 1000 * (number + 1), "A", REPEATS, "CCGTC", "GGTCC");
  }

  public SampleCounts stable(String name) {
    return shifted(name, 0, locus -> 0);
  }

  /** Two of three loci are four bases shorter in a fraction of the reads. */
  public SampleCounts unstable(String name, double fraction) {
    return shifted(name, fraction, locus -> locus % 3 == 2 ? 0 : -4);
  }

  public SampleCounts shifted(String name, double fraction, IntUnaryOperator shiftAtLocus) {
    Random random = new Random(name.hashCode() * 0x9E3779B97F4A7C15L);
    Histograms histograms = new Histograms();
    for (int locus = 0; locus < loci; locus++) {
      int[] counts = new int[3 * REPEATS];
      for (int read = 0; read < depth; read++) {
        int shift = random.nextDouble() < fraction ? shiftAtLocus.applyAsInt(locus) : 0;
        counts[REPEATS + shift - slips(random, stutter) + slips(random, stutter / 4)]++;
      }
      histograms.add(LengthHistogram.of(0, counts));
    }
    Contigs genome = new Contigs(List.of(new Contigs.Contig("1", 10_000_000)));
    return new SampleCounts(
        IntStream.range(0, loci).mapToObj(Samples::locus).toList(),
        false,
        histograms,
        histograms,
        histograms,
        new Provenance(name, genome, 100, name, ReadSketch.EMPTY),
        List.of());
  }

  /** Of the samples {@code control0} and so on, each its own patient. */
  public Baseline baseline(int controls) {
    BaselineBuilder builder = new BaselineBuilder();
    IntStream.range(0, controls).forEach(i -> builder.add("control" + i, stable("control" + i)));
    return builder.build();
  }

  private static int slips(Random random, double mean) {
    int slips = 0;
    for (double left = random.nextDouble(); left > Math.exp(-mean); left *= random.nextDouble()) {
      slips++;
    }
    return slips;
  }

  public static String randomBases(Random random, int length, String alphabet) {
    char[] bases = new char[length];
    for (int i = 0; i < length; i++) {
      bases[i] = alphabet.charAt(random.nextInt(alphabet.length()));
    }
    return new String(bases);
  }
}
