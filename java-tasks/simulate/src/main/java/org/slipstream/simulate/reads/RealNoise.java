package org.slipstream.simulate.reads;

import org.slipstream.simulate.chance.Chance;

/**
 * What a real library adds to plain stutter at one locus. The rates of gains and strays are those
 * of a real exome's normal; wandering and far tails grow with length towards those of real
 * amplicons.
 */
final class RealNoise {
  /** Plain stutter gains a quarter as often as it loses; real libraries, three quarters. */
  private static final double MORE_GAINS_PER_LOSS = 0.5;

  private static final double STRAYS_AT_ELEVEN = 0.013;
  private static final double MOST_STRAYS = 0.05;

  /** At this length a peak wanders by half a unit, and one library in twenty has a far tail. */
  private static final double LONG_REPEAT = 25;

  private static final double WANDER = 0.5;
  private static final double FAR_TAIL = 0.05;

  private final Chance chance;
  private final int reference;
  private final double strays;
  private final double wander;
  private final double farShare;

  RealNoise(Repeat repeat, Chance chance) {
    this.chance = chance;
    reference = repeat.copies();
    strays = Math.min(MOST_STRAYS, STRAYS_AT_ELEVEN * reference * reference / 121);
    double size = StrictMath.pow(Math.min(1, reference / LONG_REPEAT), 4);
    wander = Math.max(-1, Math.min(1, chance.normal(0, WANDER * size)));
    farShare = chance.happens(FAR_TAIL * size) ? chance.uniform(0.02, 0.15) : 0;
  }

  /** The copies that a molecule ends with, given those after plain stutter and its mean loss. */
  int applyTo(int copies, double meanLoss) {
    if (chance.happens(strays)) {
      return chance.between(1, 2 * reference);
    } else if (chance.happens(farShare)) {
      return chance.between(reference / 3, Math.max(reference / 3, reference - 3));
    }
    int wandered = chance.happens(Math.abs(wander)) ? (int) Math.signum(wander) : 0;
    return copies + wandered + chance.poisson(MORE_GAINS_PER_LOSS * meanLoss);
  }
}
