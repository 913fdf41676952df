package org.slipstream.msi.loci;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slipstream.core.Internal;
import org.slipstream.msi.genome.Contigs;
import org.slipstream.msi.genome.Region;

/** The homopolymers of the clinical PCR tests, on the forward strand of the human genome. */
@Internal
public enum Marker {
  BAT_25("BAT-25", "4", 55_598_211, 54_732_045, "TTTGA", "T", 25, "GAGAA"),
  BAT_26("BAT-26", "2", 47_641_559, 47_414_420, "CAGGT", "A", 27, "GGGTT"),
  NR_21("NR-21", "14", 23_652_346, 23_183_137, "TTGCT", "A", 21, "GGCCA"),
  NR_22("NR-22", "11", 125_490_765, 125_620_870, "GAAGA", "T", 21, "AATAT"),
  NR_24("NR-24", "2", 95_849_361, 95_183_613, "TCCTA", "T", 23, "GTGAG"),
  NR_27("NR-27", "11", 102_193_508, 102_322_777, "CTGGT", "A", 26, "GCCAC"),
  HT17("HT17", "13", 31_722_620, 31_148_483, "CACTT", "A", 17, "TCATG"),
  /** Its flanks are not built in, so only its position finds it. */
  CAT25("CAT25", "7", 143_003_342, 143_306_249, "", "T", 25, "");

  private static final int SHORTEST = 15;

  /** Another assembly is another person, whose allele may differ by this much. */
  private static final int LENGTH_TOLERANCE = 2;

  private final String label;
  private final String contig;
  private final int startOnGrch37;
  private final int startOnGrch38;
  private final String left;
  private final String unit;
  private final int repeats;
  private final String right;

  Marker(
      String label,
      String contig,
      int startOnGrch37,
      int startOnGrch38,
      String left,
      String unit,
      int repeats,
      String right) {
    this.label = label;
    this.contig = contig;
    this.startOnGrch37 = startOnGrch37;
    this.startOnGrch38 = startOnGrch38;
    this.left = left;
    this.unit = unit;
    this.repeats = repeats;
    this.right = right;
  }

  /**
   * Each marker's position in a list. On GRCh37 and GRCh38 its place finds it. On another reference
   * its flanks do, on either strand, provided that they fit one locus only.
   */
  public static Map<Marker, Integer> findIn(List<Locus> loci, Contigs genome) {
    boolean placesAreKnown = isGrch37(genome) || isGrch38(genome);
    List<Integer> candidates = new ArrayList<>();
    for (int i = 0; i < loci.size(); i++) {
      if (loci.get(i).isHomopolymer() && loci.get(i).repeats() >= SHORTEST) {
        candidates.add(i);
      }
    }
    Map<Marker, Integer> found = new EnumMap<>(Marker.class);
    for (Marker marker : values()) {
      List<Integer> matches = candidates.stream().filter(i -> marker.isAt(loci.get(i))).toList();
      if (matches.isEmpty() && !placesAreKnown) {
        matches = candidates.stream().filter(i -> marker.hasFlanksOf(loci.get(i))).toList();
      }
      if (matches.size() == 1) {
        found.put(marker, matches.get(0));
      }
    }
    return found;
  }

  /** The marker as a locus of GRCh37 or GRCh38; empty on another genome, or without flanks. */
  public Optional<Locus> on(Contigs genome) {
    int index = genome.indexOf(contig);
    if (index < 0 || left.isEmpty() || !isGrch37(genome) && !isGrch38(genome)) {
      return Optional.empty();
    }
    int start = isGrch37(genome) ? startOnGrch37 : startOnGrch38;
    return Optional.of(new Locus(genome.get(index).name(), start, unit, repeats, left, right));
  }

  /** Where to look for the marker on GRCh37 or GRCh38; empty on another genome. */
  public Optional<Region> regionOn(Contigs genome) {
    int index = genome.indexOf(contig);
    if (index < 0 || !isGrch37(genome) && !isGrch38(genome)) {
      return Optional.empty();
    }
    int start = isGrch37(genome) ? startOnGrch37 : startOnGrch38;
    return Optional.of(new Region(genome.get(index).name(), start, start + repeats));
  }

  /** Whether short alleles are common in some ancestries, as these two's are in African ones. */
  public boolean isOftenInheritedShort() {
    return this == BAT_25 || this == BAT_26;
  }

  private static boolean isGrch37(Contigs genome) {
    return genome.build().orElse("").startsWith("GRCh37");
  }

  private static boolean isGrch38(Contigs genome) {
    return genome.build().orElse("").startsWith("GRCh38");
  }

  private boolean isAt(Locus locus) {
    return (locus.start() == startOnGrch37 || locus.start() == startOnGrch38)
        && locus.repeats() == repeats
        && Contigs.key(locus.contig()).equals(contig);
  }

  private boolean hasFlanksOf(Locus locus) {
    if (left.isEmpty() || Math.abs(locus.repeats() - repeats) > LENGTH_TOLERANCE) {
      return false;
    }
    return fits(locus, left, unit, right)
        || fits(
            locus,
            Bases.reverseComplement(right),
            Bases.reverseComplement(unit),
            Bases.reverseComplement(left));
  }

  private static boolean fits(Locus locus, String left, String unit, String right) {
    return locus.unit().equals(unit)
        && locus.leftFlank().endsWith(left)
        && locus.rightFlank().startsWith(right);
  }

  @Override
  public String toString() {
    return label;
  }
}
