package org.slipstream.msi.mimsi;

import java.util.List;
import org.slipstream.core.mimsi.ReadRows;
import org.slipstream.msi.genome.Contigs;
import org.slipstream.msi.loci.Locus;

/** MiMSI's choice of loci. */
public final class UsableLoci {
  /** The rule, for messages. */
  public static final String RULE =
      "MiMSI takes repeats of 5 to 40 bases on numbered chromosomes, with 10 copies of a single "
          + "base or 5 of a unit of 2 to 4";

  private static final int FEWEST_BASES = 5;

  private UsableLoci() {}

  /** With {@code allContigs}, X, Y and other contigs without a number count too. */
  public static List<Locus> of(List<Locus> listed, boolean allContigs) {
    return listed.stream()
        .filter(locus -> fitsNetwork(locus) && (allContigs || isNumbered(locus.contig())))
        .toList();
  }

  private static boolean fitsNetwork(Locus locus) {
    int unit = locus.unit().length();
    int fewestCopies = unit == 1 ? 10 : unit < 5 ? 5 : 1;
    int width = locus.end() - locus.start();
    return locus.repeats() >= fewestCopies && width >= FEWEST_BASES && width <= ReadRows.MOST_WIDTH;
  }

  private static boolean isNumbered(String contig) {
    return Contigs.key(contig).chars().allMatch(Character::isDigit);
  }
}
