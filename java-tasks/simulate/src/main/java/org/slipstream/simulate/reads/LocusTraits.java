package org.slipstream.simulate.reads;

import org.slipstream.simulate.chance.Chance;

/**
 * How a locus behaves in every sample of a panel.
 *
 * @param commonCopies the population's usual allele, which need not be the reference's
 * @param polymorphism the chance that a germline allele differs from the usual one
 * @param susceptibility the chance that a fully unstable tumour alters the locus
 * @param stutter a multiplier of the slippage that the repeat's length predicts
 * @param capture a multiplier of the depth
 */
record LocusTraits(
    int commonCopies, double polymorphism, double susceptibility, double stutter, double capture) {

  static LocusTraits of(Panel panel, Repeat repeat) {
    Chance chance = new Chance(panel.seed(), "traits", repeat.index());
    int unit = repeat.unit().length();
    int common = repeat.copies() + (chance.happens(0.1) ? chance.between(-1, 1) : 0);
    double polymorphism = unit == 1 && chance.happens(0.7) ? 0.01 : chance.uniform(0.1, 0.5);
    double susceptibility =
        switch (unit) {
          case 1 -> 1 / (1 + StrictMath.exp((11 - repeat.copies()) / 3.0));
          case 2 -> 0.5;
          default -> 0.25;
        };
    return new LocusTraits(
        common,
        polymorphism,
        susceptibility * chance.uniform(0.7, 1),
        chance.factor(0.2),
        chance.factor(0.25));
  }
}
