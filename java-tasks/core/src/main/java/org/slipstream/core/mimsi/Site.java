package org.slipstream.core.mimsi;

/** Where a {@link ReadVector} lies; 0-based and half-open. */
public record Site(String contig, long start, long end) {
  /** As MiMSI's users write it. */
  @Override
  public String toString() {
    return contig + "," + start + "," + end;
  }
}
