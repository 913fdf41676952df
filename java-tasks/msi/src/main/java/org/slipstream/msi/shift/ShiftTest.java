package org.slipstream.msi.shift;

import java.util.List;
import java.util.OptionalDouble;
import org.slipstream.core.Internal;
import org.slipstream.msi.count.LengthHistogram;

/**
 * Weighs whether a tumour has more reads beyond a locus's usual lengths than a stable one would.
 * How far an allele moved is unknown, so each possible shift is tested at the cut that would show
 * it best, and the likelihood ratios are averaged; that needs no correction for multiple testing.
 */
public final class ShiftTest {
  private static final double UNLIKELY_SHIFT = 1e-3;

  /** Of those who inherited an unusual allele, the share who have it twice. */
  private static final double HOMOZYGOUS = 0.3;

  private static final double HOMOZYGOUS_AT_MARKER = 0.05;

  private final double stutterRatio;

  /** For loci that are weighed one by one, in a library with this {@link StutterRatio}. */
  public ShiftTest(OptionalDouble stutterRatio) {
    this.stutterRatio = stutterRatio.orElse(1);
  }

  /** Weighs each locus of one library, whose noise is learnt from all of them. */
  @Internal
  public static List<ShiftEvidence> weigh(List<Observation> loci) {
    LibraryNoise library = LibraryNoise.of(loci);
    return loci.stream().map(locus -> weigh(locus, library)).toList();
  }

  /** Whether libraries of one assay differ by such a {@link StutterRatio}. */
  public static boolean isSameAssay(double stutterRatio) {
    return stutterRatio >= 0.55 && stutterRatio <= 1.8;
  }

  public ShiftEvidence weigh(LengthHistogram tumor, StableLengths stable, boolean homopolymer) {
    RepeatPrior prior = new RepeatPrior(homopolymer, stable.pooled().mode(), null, false);
    return weigh(
        new Observation(prior, tumor, stable), LibraryNoise.ofStutter(stutterRatio, tumor.depth()));
  }

  private static ShiftEvidence weigh(Observation locus, LibraryNoise library) {
    LocusNoise noise = new LocusNoise(locus, library);
    double[] ratios = new double[ShiftEvidence.FRACTIONS.length];
    double shorter = addRatios(locus, noise, Direction.SHORTER, ratios);
    double longer = addRatios(locus, noise, Direction.LONGER, ratios);
    return new ShiftEvidence(
        ratios,
        shorter >= longer ? Direction.SHORTER : Direction.LONGER,
        locus.prior().susceptibility(),
        locus.prior().isMarker());
  }

  /** Adds one direction's part of each fraction's ratio, and returns the sum of what it added. */
  private static double addRatios(
      Observation locus, LocusNoise noise, Direction direction, double[] ratios) {
    int edge = noise.expected.edge(direction);
    double[] chances = locus.prior().shiftChances(direction);
    Tail[] tails = new Tail[RepeatPrior.SHIFTS[chances.length - 1] + 1];
    int reads = locus.tumor().depth();
    double homozygous = locus.prior().marker() != null ? HOMOZYGOUS_AT_MARKER : HOMOZYGOUS;
    double sum = 0;
    // A larger shift is never best seen at a nearer cut, so the steps only grow.
    int steps = 1;
    for (int i = 0; i < chances.length; i++) {
      if (chances[i] < UNLIKELY_SHIFT) {
        continue;
      }
      int shift = RepeatPrior.SHIFTS[i];
      double clearest = -1;
      for (int tried = steps; tried <= shift; tried++) {
        if (tails[tried] == null) {
          tails[tried] = noise.at(direction, edge, tried);
        }
        double clarity =
            tails[tried].clarity(
                noise.expected.arriving(direction, tails[tried].cut(), shift), reads);
        if (clarity > clearest) {
          clearest = clarity;
          steps = tried;
        }
      }
      int cut = tails[steps].cut();
      double[] atCut =
          tails[steps].ratios(
              noise.expected.arriving(direction, cut, shift),
              direction.tail(locus.tumor(), cut),
              reads,
              homozygous);
      for (int fraction = 0; fraction < ratios.length; fraction++) {
        ratios[fraction] += chances[i] * atCut[fraction];
        sum += chances[i] * atCut[fraction];
      }
    }
    return sum;
  }
}
