package org.slipstream.msi.call;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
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

/** Seeded counts at any loci, from a rule that gives each read's length before stutter. */
final class MadeLibrary {
  interface Allele {
    int lengthOf(int locus, Random random);
  }

  private MadeLibrary() {}

  static List<Locus> homopolymers(int count, IntUnaryOperator repeats) {
    return IntStream.range(0, count)
        .mapToObj(i -> new Locus("1", 1000 * (i + 1), "A", repeats.applyAsInt(i), "CCGTC", "GGTCC"))
        .toList();
  }

  /** A repeat of 22 bases loses {@code stutter} units a read on average, and shorter ones less. */
  static SampleCounts of(String name, List<Locus> loci, int depth, double stutter, Allele allele) {
    Random random = new Random(name.hashCode() * 0x9E3779B97F4A7C15L);
    Histograms lengths = new Histograms();
    for (int locus = 0; locus < loci.size(); locus++) {
      int[] counts = new int[80];
      double mean = stutter * Math.pow(loci.get(locus).repeats() / 22.0, 3);
      for (int read = 0; read < depth; read++) {
        counts[
            Math.max(
                1,
                allele.lengthOf(locus, random) - slips(random, mean) + slips(random, mean / 2))]++;
      }
      lengths.add(LengthHistogram.of(0, counts));
    }
    Provenance source = new Provenance(name, new Contigs(List.of()), 100, name, ReadSketch.EMPTY);
    return new SampleCounts(loci, false, lengths, lengths, lengths, source, List.of());
  }

  static Baseline baseline(int controls, Function<String, SampleCounts> control) {
    BaselineBuilder builder = new BaselineBuilder();
    IntStream.range(0, controls).forEach(i -> builder.add("", control.apply("control" + i)));
    return builder.build();
  }

  private static int slips(Random random, double mean) {
    int slips = 0;
    for (double left = random.nextDouble(); left > Math.exp(-mean); left *= random.nextDouble()) {
      slips++;
    }
    return slips;
  }
}
