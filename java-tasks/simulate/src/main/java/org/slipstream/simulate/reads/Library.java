package org.slipstream.simulate.reads;

import java.util.ArrayList;
import java.util.List;
import org.slipstream.simulate.chance.Chance;

/** A specimen's DNA after shearing, capture and PCR. */
final class Library {
  static final int LONGEST_REPEAT = 60;

  private static final int FEWEST_COPIES = 2;
  private static final double GAINS_PER_LOSS = 0.25;

  private final Panel panel;
  private final Specimen specimen;
  private final double stutter;
  private final double duplication;
  private final double meanLength;

  Library(Panel panel, Specimen specimen) {
    this.panel = panel;
    this.specimen = specimen;
    Chance chance = chance("library", 0);
    stutter = chance.factor(0.15);
    duplication = chance.uniform(0.03, 0.12);
    meanLength = chance.uniform(200, 260);
  }

  Chance chance(String purpose, int number) {
    return new Chance(specimen.seed(), purpose + " " + specimen.name(), number);
  }

  /** The fragments with a read that touches the repeat. */
  List<Fragment> captured(Repeat repeat) {
    LocusTraits traits = LocusTraits.of(panel, repeat);
    Alleles alleles = new Alleles(specimen, repeat, traits);
    Chance chance = chance("captured", repeat.index());
    double slippage = stutter * traits.stutter() * chance.factor(0.08);
    double perBase =
        specimen.depth() * traits.capture() * chance.factor(0.1) / (2 * Fragment.READ_LENGTH);
    int first = repeat.start() - Fragment.LONGEST;
    int last = repeat.start() + LONGEST_REPEAT;
    double[] losses = meanLosses(repeat, slippage);
    RealNoise noise = new RealNoise(repeat, chance("real noise", repeat.index()));

    List<Fragment> fragments = new ArrayList<>();
    for (int left = chance.poisson(perBase * (last - first + 1)); left > 0; left--) {
      int copies = possible(alleles.draw(chance), repeat);
      int slipped =
          copies - chance.poisson(losses[copies]) + chance.poisson(GAINS_PER_LOSS * losses[copies]);
      slipped = specimen.realNoise() ? noise.applyTo(slipped, losses[copies]) : slipped;
      Fragment fragment = shear(first, last, possible(slipped, repeat), chance);
      if (fragment.readsTouch(repeat)) {
        amplify(fragment, fragments, chance);
      }
    }
    return fragments;
  }

  /** Fragments from the rest of the repeat's stretch, making about so many reads. */
  List<Fragment> offLocus(Repeat repeat, int reads) {
    Chance chance = chance("off locus", repeat.index());
    int first = repeat.start() - panel.spacing() / 2;
    int last = first + panel.spacing() - Fragment.LONGEST;
    List<Fragment> fragments = new ArrayList<>();
    while (2 * fragments.size() < reads) {
      Fragment fragment = shear(first, last, repeat.copies(), chance);
      if (!fragment.readsTouch(repeat)) {
        amplify(fragment, fragments, chance);
      }
    }
    return fragments;
  }

  /** The mean number of units that PCR drops, for each number of copies. */
  private static double[] meanLosses(Repeat repeat, double slippage) {
    int unit = repeat.unit().length();
    double atTenCopies = unit == 1 ? 0.03 : unit == 2 ? 0.06 : 0.03;
    double growth = unit == 1 ? 3.6 : 2.2;
    double[] losses = new double[LONGEST_REPEAT / unit + 1];
    for (int copies = 0; copies < losses.length; copies++) {
      losses[copies] = slippage * atTenCopies * StrictMath.pow(copies / 10.0, growth);
    }
    return losses;
  }

  private static int possible(int copies, Repeat repeat) {
    return Math.max(FEWEST_COPIES, Math.min(copies, LONGEST_REPEAT / repeat.unit().length()));
  }

  private Fragment shear(int firstStart, int lastStart, int copies, Chance chance) {
    int length = (int) chance.normal(meanLength, 45);
    return new Fragment(
        chance.between(firstStart, lastStart),
        Math.max(Fragment.READ_LENGTH, Math.min(length, Fragment.LONGEST)),
        copies,
        false);
  }

  private void amplify(Fragment original, List<Fragment> fragments, Chance chance) {
    fragments.add(original);
    while (chance.happens(duplication)) {
      fragments.add(new Fragment(original.start(), original.length(), original.copies(), true));
    }
  }
}
