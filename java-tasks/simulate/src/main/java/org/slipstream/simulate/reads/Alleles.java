package org.slipstream.simulate.reads;

import org.slipstream.simulate.chance.Chance;

/** The repeat lengths among a specimen's cells at one locus, before any PCR. */
final class Alleles {
  private static final double STABLE_PENETRANCE = 0.03;
  private static final double SECOND_HIT = 0.6;
  private static final double SUBCLONAL_DRIFT = 0.25;
  private static final double RARE_ALLELE = 0.01;
  private static final int NONE = -1;

  private final double purity;
  private final int[] germline = new int[2];
  private final int[] somatic = new int[2];
  private final double clonality;
  private final int lostAllele;
  private final boolean unstable;

  Alleles(Specimen specimen, Repeat repeat, LocusTraits traits) {
    purity = specimen.tissue() == Specimen.Tissue.NORMAL ? 0 : specimen.purity();
    unstable = specimen.tissue() == Specimen.Tissue.MSI_TUMOR;

    Chance inherited = new Chance(specimen.seed(), "germline " + specimen.person(), repeat.index());
    Chance rare = new Chance(specimen.seed(), "rare " + specimen.person(), repeat.index());
    for (int i = 0; i < 2; i++) {
      int step = (inherited.happens(0.5) ? 1 : -1) * (1 + inherited.poisson(0.5));
      germline[i] = traits.commonCopies() + (inherited.happens(traits.polymorphism()) ? step : 0);
      if (specimen.realNoise() && rare.happens(RARE_ALLELE)) {
        germline[i] +=
            (rare.happens(0.5) ? 1 : -1) * rare.between(2, Math.max(2, repeat.copies() / 3));
      }
      somatic[i] = germline[i];
    }

    Chance tumor = new Chance(specimen.seed(), "tumor " + specimen.person(), 0);
    double penetrance = unstable ? tumor.uniform(0.5, 0.95) : STABLE_PENETRANCE;
    double age = tumor.uniform(0.5, 1.3);
    Chance acquired = new Chance(specimen.seed(), "somatic " + specimen.person(), repeat.index());
    clonality = acquired.uniform(0.6, 1);
    if (acquired.happens(penetrance * traits.susceptibility())) {
      int first = acquired.between(0, 1);
      somatic[first] += shift(repeat, age, acquired);
      if (unstable && acquired.happens(SECOND_HIT)) {
        somatic[1 - first] += shift(repeat, age, acquired);
      }
    }

    // Stable tumours tend to lose chromosomes instead, which skews heterozygous loci.
    Chance contig = new Chance(specimen.seed(), "loss " + specimen.person(), repeat.contig());
    lostAllele = contig.happens(unstable ? 0.05 : 0.25) ? contig.between(0, 1) : NONE;
  }

  /** Unstable homopolymers mostly shorten, and longer ones by more. */
  private int shift(Repeat repeat, double age, Chance chance) {
    boolean homopolymer = repeat.unit().length() == 1;
    boolean shortens = chance.happens(homopolymer ? 0.92 : 0.6);
    if (!unstable) {
      return shortens ? -1 : 1;
    }
    double further = homopolymer && shortens ? 0.15 * repeat.copies() : 0.6;
    return (shortens ? -1 : 1) * (1 + chance.poisson(age * further));
  }

  /** The copies of the unit on one random chromosome. */
  int draw(Chance chance) {
    int allele = chance.between(0, 1);
    if (!chance.happens(purity)) {
      return germline[allele];
    }
    if (allele == lostAllele) {
      allele = 1 - allele;
    }
    if (somatic[allele] == germline[allele] || !chance.happens(clonality)) {
      return germline[allele];
    }
    boolean drifts = unstable && chance.happens(SUBCLONAL_DRIFT);
    return somatic[allele] + (drifts ? (chance.happens(0.5) ? 1 : -1) : 0);
  }
}
