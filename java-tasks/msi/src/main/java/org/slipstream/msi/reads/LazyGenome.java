package org.slipstream.msi.reads;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slipstream.msi.genome.Reference;

/** The user's FASTA, opened when first needed: one without an index must then be read whole. */
final class LazyGenome implements AutoCloseable {
  private final @Nullable Path fasta;
  private @Nullable Reference reference;

  LazyGenome(@Nullable Path fasta) {
    this.fasta = fasta;
  }

  /** Null if the user gave none. */
  synchronized @Nullable Reference get() {
    if (reference == null && fasta != null) {
      reference = Reference.open(fasta);
    }
    return reference;
  }

  @Override
  public synchronized void close() {
    if (reference != null) {
      reference.close();
    }
  }
}
