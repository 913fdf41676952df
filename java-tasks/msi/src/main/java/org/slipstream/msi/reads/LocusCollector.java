package org.slipstream.msi.reads;

/** Gathers something from one locus's reads. One thread uses it, from first read to result. */
public interface LocusCollector<T> {

  /** Reads come in file order, with no filter on flags. Keep no reference to one. */
  void add(AlignedRead read);

  T finish();
}
