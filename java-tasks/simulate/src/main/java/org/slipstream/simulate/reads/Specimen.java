package org.slipstream.simulate.reads;

import org.slipstream.core.InputException;

/**
 * One sequenced sample. A tumour and a normal with the same seed and person share their germline.
 *
 * @param purity the share of cells that are tumour cells
 * @param depth the mean number of reads over a base of a locus, duplicates not counted
 * @param realNoise whether it has the strays, wandering peaks, far tails and rare alleles of real
 *     libraries and people
 */
public record Specimen(
    long seed, String person, Tissue tissue, double purity, double depth, boolean realNoise) {
  /** What the sample was taken from. */
  public enum Tissue {
    NORMAL,
    MSS_TUMOR,
    MSI_TUMOR
  }

  public Specimen {
    if (!(purity >= 0 && purity <= 1) || !(depth >= 0 && Double.isFinite(depth))) {
      throw new InputException("purity must be from 0 to 1, and depth must not be negative");
    }
  }

  public Specimen(long seed, String person, Tissue tissue, double purity, double depth) {
    this(seed, person, tissue, purity, depth, false);
  }

  public Specimen withRealNoise(boolean has) {
    return new Specimen(seed, person, tissue, purity, depth, has);
  }

  public static Specimen normal(long seed, String person, double depth) {
    return new Specimen(seed, person, Tissue.NORMAL, 0, depth);
  }

  public static Specimen tumor(long seed, String person, boolean msi, double purity, double depth) {
    return new Specimen(seed, person, msi ? Tissue.MSI_TUMOR : Tissue.MSS_TUMOR, purity, depth);
  }

  /** The sample name in the BAM's header. */
  public String name() {
    return person + (tissue == Tissue.NORMAL ? ".normal" : ".tumor");
  }
}
