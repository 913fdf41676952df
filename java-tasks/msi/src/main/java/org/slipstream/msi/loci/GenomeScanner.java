package org.slipstream.msi.loci;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.slipstream.core.Progress;
import org.slipstream.msi.genome.FastaStream;

/** Finds the microsatellites of a genome, as {@code msisensor-pro scan} does. */
public record GenomeScanner(ScanSettings settings, int threads) {
  private static final int SHORTEST_CONTIG = 20;

  /**
   * Passes on the loci in the FASTA's order.
   *
   * @param wantedContigs is asked about every contig's name
   */
  public void scan(Path fasta, Predicate<String> wantedContigs, Consumer<Locus> action) {
    Progress progress = new Progress("Scanning", 0, "bases");
    FastaStream.forEach(
        fasta,
        (name, bases, length) -> {
          if (wantedContigs.test(name) && length >= SHORTEST_CONTIG) {
            new RepeatFinder(settings, bases, length).find(name, 0, threads, action);
          }
          progress.advance(length);
        });
  }
}
