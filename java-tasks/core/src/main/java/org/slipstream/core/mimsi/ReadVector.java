package org.slipstream.core.mimsi;

/** The reads of a tumour and its normal that span one locus. */
public record ReadVector(ReadRows tumor, ReadRows normal) {
  public ReadVector {
    if (tumor.width() != normal.width()) {
      throw new IllegalArgumentException("tumour and normal differ in width");
    }
  }

  public int width() {
    return tumor.width();
  }

  /** Whether tumour and normal each have at least so many reads. */
  public boolean isCovered(int coverage) {
    return tumor.count() >= coverage && normal.count() >= coverage;
  }
}
