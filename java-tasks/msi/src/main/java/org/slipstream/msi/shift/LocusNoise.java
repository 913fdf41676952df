package org.slipstream.msi.shift;

import static org.slipstream.msi.shift.StableSpread.square;

/**
 * The {@link Tail}s that one locus would have in a stable tumour. Each part is learnt from the
 * stable samples, and shrunk towards a prior as far as they are few. The priors grow with the width
 * of the peak (its variance), since the PCR that widens a peak also makes libraries differ.
 */
final class LocusNoise {
  /** Between libraries, a peak usually wanders by this many units per unit of width. */
  static final double WANDER = 0.1;

  /** The reference genome's length says less of where a peak lies than a stable sample does. */
  private static final double WANDER_FROM_REFERENCE = 0.25;

  /** The chance, per squared unit of width, that it wanders by about a whole unit. */
  private static final double FAR_WANDER = 0.08;

  /** It takes this many stable samples for their own spread to show half of that. */
  private static final double FAR_WANDER_SAMPLES = 40;

  /** How much a locus's stutter varies between libraries: this, and as much per unit of width. */
  private static final double VARIATION = 0.1;

  /** How uncertain stutter is that no stable sample has shown. */
  private static final double UNSEEN_VARIATION = 0.45;

  /** The chance of a far tail: at any locus, at one that no sample vouches for, and per width. */
  private static final double FAR_TAIL = 0.01;

  private static final double FAR_TAIL_UNSEEN = 0.05;
  private static final double FAR_TAIL_BY_WIDTH = 0.04;

  /** The chance of an allele that the normal lacks, beyond what the library shows of them. */
  private static final double ALLELE_DESPITE_NORMAL = 0.01;

  /** A length with this much more of the reads than expected is an allele, with its own stutter. */
  private static final double SPILLING_EXCESS = 0.15;

  private static final double SPILLING_READS = 5;

  /** The counts that show such alleles, and foreign ones, miss some. */
  private static final double MARGIN = 1.4;

  private static final double MOST_CHANCE = 0.45;
  private static final double MOST_ALLELE_CHANCE = 0.8;

  /** The lengths of the stable samples, with the stutter that the tumour's library adds. */
  final Shape expected;

  private final Observation locus;
  private final LibraryNoise library;
  private final Noise added;
  private final Shape seen;
  private final int seenMode;
  private final Shape noisier;
  private final Shape ownStutter;
  private final double wander;
  private final double wanderChance;
  private final double variation;
  private final double farTail;

  LocusNoise(Observation locus, LibraryNoise library) {
    this.locus = locus;
    this.library = library;
    StableLengths stable = locus.stable();
    boolean isAlone = stable.samples().isEmpty();
    double stutter = locus.prior().stutter();
    added = library.beyond(stable);
    seen = Shape.of(stable.pooled());
    seenMode = seen.mode();
    expected = seen.stuttered(added.stutter() * stutter);
    noisier = seen.stuttered((1 + UNSEEN_VARIATION) * added.stutter() * stutter);
    ownStutter = library.ownStutter(locus.prior());
    double ownWidth = ownStutter.width();
    double width = isAlone ? ownWidth : stable.peakVariance();
    wander = (isAlone ? WANDER_FROM_REFERENCE : WANDER) * width;
    double unseen = FAR_WANDER_SAMPLES / (FAR_WANDER_SAMPLES + stable.samples().size());
    wanderChance = unseen * Math.min(MOST_CHANCE, FAR_WANDER * square(width));
    variation = VARIATION * (1 + ownWidth);
    // A locus that amplified poorly comes from few molecules, whose accidents make far tails.
    double scarcity = library.depth() / locus.tumor().depth();
    farTail =
        (isAlone ? FAR_TAIL_UNSEEN : FAR_TAIL) + FAR_TAIL_BY_WIDTH * ownWidth * square(scarcity);
  }

  /** The tail so many steps beyond the outermost inherited length. */
  Tail at(Direction direction, int edge, int steps) {
    int cut = edge + direction.step * steps;
    double beside = expected.share(cut - direction.step);
    double wandering = wander * (expected.share(cut) + beside) / 2;
    int strayRoom =
        direction == Direction.SHORTER ? Math.max(1, cut) : locus.prior().shortestPlausible();
    StableSpread spread = new StableSpread(locus.stable(), direction, cut, wandering, variation);
    Share learnt =
        spread.usual(
            ownStutter.tail(direction, direction.step * steps)
                + library.own().strays() * strayRoom);

    double stutter = Math.max(0, expected.tail(direction, cut) - seen.tail(direction, cut));
    // All loci together show the library's strays better than a few stable reads at one do.
    double strays =
        Math.max(added.strays() * strayRoom, library.own().strays() * strayRoom - learnt.mean());
    double spill = spill(direction, edge, steps);
    Share usual =
        new Share(
            learnt.mean() + stutter + strays + spill,
            learnt.variance()
                + square(noisier.tail(direction, cut) - expected.tail(direction, cut))
                + square(variation * stutter)
                + square(strays)
                + square(UNSEEN_VARIATION * spill));
    double allele = Math.max(spread.alleleChance(inherited(direction, cut)), foreignAlleles());
    return new Tail(
        cut,
        usual,
        beside,
        wanderChance,
        Math.min(MOST_CHANCE, spread.farTailChance(farTail)),
        Math.min(MOST_ALLELE_CHANCE, allele));
  }

  /** A person who differs at other loci need not at a classic marker. */
  private double foreignAlleles() {
    return locus.prior().marker() != null && locus.stable().samples().isEmpty()
        ? 0
        : MARGIN * library.foreignAlleles();
  }

  /** An allele is likelier the nearer it is to the stable samples' or the reference's. */
  private double inherited(Direction direction, int cut) {
    int distance =
        Math.min(Math.abs(cut - seenMode), direction.step * (cut - locus.prior().repeats()));
    double scale = locus.prior().marker() != null ? 1 : library.polymorphism();
    return locus.stable().isMatched()
        ? ALLELE_DESPITE_NORMAL
        : Math.max(ALLELE_DESPITE_NORMAL, scale * locus.prior().inherited(distance));
  }

  /**
   * The stutter across the cut of reads that the tumour has in excess just inside it, as when it
   * inherited a shorter allele or lost the longer of two.
   */
  private double spill(Direction direction, int edge, int steps) {
    double spill = 0;
    for (int step = 0; step < steps; step++) {
      int length = edge + direction.step * step;
      double excess =
          (double) locus.tumor().count(length) / locus.tumor().depth() - expected.share(length);
      if (excess > Math.max(SPILLING_EXCESS, SPILLING_READS / locus.tumor().depth())) {
        spill += excess * ownStutter.tail(direction, direction.step * (steps - step));
      }
    }
    return MARGIN * spill;
  }
}
