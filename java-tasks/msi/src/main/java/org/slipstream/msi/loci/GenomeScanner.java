package org.slipstream.msi.loci;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.slipstream.core.Internal;
import org.slipstream.core.Progress;
import org.slipstream.msi.genome.FastaStream;
import org.slipstream.msi.genome.Reference;
import org.slipstream.msi.genome.Region;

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

  /** The loci that start in a region, named as the genome names its contig; reads no other part. */
  @Internal
  public List<Locus> scan(Reference genome, Region region) {
    int contig = genome.contigs().indexOf(region.contig());
    if (contig < 0) {
      return List.of();
    }
    int offset = Math.max(0, region.start() - RegionLoci.MARGIN);
    List<Locus> loci =
        RegionLoci.touching(
            new Region(genome.contigs().get(contig).name(), region.start(), region.end()),
            offset,
            genome.bases(contig, offset, (long) region.end() + RegionLoci.MARGIN),
            settings);
    loci.removeIf(locus -> locus.start() < region.start());
    return loci;
  }
}
