package org.slipstream.embed;

import java.util.Locale;

/** The number format of a network's matrix products. Features are always stored as float32. */
public enum Precision {
  FP32,
  /** For GPUs. */
  FP16,
  /** For GPUs, and for processors with bfloat16 instructions. */
  BF16,
  /** For x86-64 processors. */
  INT8;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
