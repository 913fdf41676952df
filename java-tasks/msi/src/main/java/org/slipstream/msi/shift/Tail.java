package org.slipstream.msi.shift;

import java.util.function.ToDoubleFunction;

/**
 * The share of a stable tumour's reads that lie at or beyond a cut. It is usually that of the
 * stable samples, but now and then the peak has wandered, the library has a far tail, or the
 * patient has inherited an allele there.
 *
 * @param beside the share of reads just inside the cut, which a wandering peak carries across it
 */
record Tail(
    int cut,
    Share usual,
    double beside,
    double wanderChance,
    double farChance,
    double alleleChance) {
  /** A peak that wanders far moves by about this many units, give or take the next. */
  private static final double WANDERED = 0.8;

  private static final double WANDERED_DEVIATION = 0.5;

  /** A far tail holds anything from a hundredth to a quarter of the reads. */
  private static final double FAR_FRACTION = 0.08;

  private static final double FAR_DEVIATION = 0.07;

  /** One allele or both may move, in all tumour cells or some. */
  private static final double FRACTION_VARIATION = 0.55;

  /** The fraction of moved reads for which cuts are chosen. */
  private static final double DESIGN_FRACTION = 0.1;

  /**
   * Lost chromosomes and biased PCR give this share of inherited alleles any share of the reads.
   */
  private static final double UNBALANCED = 0.2;

  /**
   * How far a faint shift would stand out from the tail's usual scatter and its oddities.
   *
   * @param arriving the share of the moved reads that cross the cut
   */
  double clarity(double arriving, int reads) {
    double moved = DESIGN_FRACTION * arriving;
    double scatter = usual.variance() + (usual.mean() + moved / 2) / reads;
    return moved * moved / (scatter + (alleleChance + farChance) * moved * moved + 1e-12);
  }

  /**
   * For each of {@link ShiftEvidence#FRACTIONS}, how much likelier MSI makes the tumour's reads. An
   * allele or a far tail explains them as well as MSI does, which caps what one locus can prove.
   */
  double[] ratios(double arriving, int inTail, int reads, double homozygous) {
    double ifAny = Share.ANY.logLikelihood(inTail, reads);
    ToDoubleFunction<Share> likelihood =
        share -> Math.exp(share.logLikelihood(inTail, reads) - ifAny);
    double ifAllele =
        UNBALANCED
            + (1 - UNBALANCED - homozygous) * likelihood.applyAsDouble(usual.joinedBy(0.5, 0.13))
            + homozygous * likelihood.applyAsDouble(usual.joinedBy(0.95, 0.08));
    double ifUnusual =
        alleleChance * ifAllele
            + (1 - alleleChance)
                * farChance
                * likelihood.applyAsDouble(usual.joinedBy(FAR_FRACTION, FAR_DEVIATION));
    Share wandered = usual.joinedBy(WANDERED * beside, WANDERED_DEVIATION * beside);
    double usualChance = (1 - alleleChance) * (1 - farChance);
    double ifStable =
        ifUnusual
            + usualChance
                * ((1 - wanderChance) * likelihood.applyAsDouble(usual)
                    + wanderChance * likelihood.applyAsDouble(wandered));
    double[] ratios = new double[ShiftEvidence.FRACTIONS.length];
    for (int i = 0; i < ratios.length; i++) {
      double moved = ShiftEvidence.FRACTIONS[i] * arriving;
      Share unstable = usual.joinedBy(moved, FRACTION_VARIATION * moved * Math.sqrt(1 - moved));
      ratios[i] = (ifUnusual + usualChance * likelihood.applyAsDouble(unstable)) / ifStable;
    }
    return ratios;
  }
}
