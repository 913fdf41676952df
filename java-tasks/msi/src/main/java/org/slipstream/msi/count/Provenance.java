package org.slipstream.msi.count;

import java.util.Map;
import java.util.Optional;
import org.slipstream.core.InputException;
import org.slipstream.core.arrow.ArtifactReader;
import org.slipstream.msi.genome.Contigs;

/**
 * Where a sample's counts came from.
 *
 * @param source the name of the BAM or CRAM file
 * @param readLength the mean over the counted reads; 0 without any
 * @param checksum of the histograms; empty without reads
 * @param minMapq the least mapping quality of the default caller's reads
 * @param isPartial whether counting stopped after a part of a whole genome's loci
 */
public record Provenance(
    String source,
    Contigs genome,
    int readLength,
    String checksum,
    ReadSketch sketch,
    int minMapq,
    boolean isPartial) {

  /** For counts of all reads at all loci. */
  public Provenance(
      String source, Contigs genome, int readLength, String checksum, ReadSketch sketch) {
    this(source, genome, readLength, checksum, sketch, 0, false);
  }

  /** Whether both samples are the same reads, or one is a part of the other. */
  public boolean sharesReadsWith(Provenance other) {
    return !checksum.isEmpty() && checksum.equals(other.checksum)
        || sketch.sharesReadsWith(other.sketch);
  }

  /** Refuses a sample that is aligned to another genome build than this one. */
  public void requireBuildOf(Provenance other) {
    Optional<String> conflict = other.genome.conflictWith(genome);
    if (conflict.isPresent()) {
      throw new InputException(
          "%s is aligned to another genome build than %s: %s"
              .formatted(other.source, source, conflict.get()));
    }
  }

  public void addTo(Map<String, String> metadata, String prefix) {
    metadata.put(prefix + "source", source);
    metadata.put(prefix + "genome", genome.encode());
    metadata.put(prefix + "read_length", Integer.toString(readLength));
    metadata.put(prefix + "checksum", checksum);
    metadata.put(prefix + "sketch", sketch.encode());
    metadata.put(prefix + "min_mapq", Integer.toString(minMapq));
    metadata.put(prefix + "partial", Boolean.toString(isPartial));
  }

  public static Provenance read(ArtifactReader reader, String prefix) {
    return new Provenance(
        reader.metadata(prefix + "source"),
        Contigs.decode(reader.metadata(prefix + "genome")),
        Integer.parseInt(reader.metadata(prefix + "read_length")),
        reader.metadata(prefix + "checksum"),
        ReadSketch.decode(reader.metadata(prefix + "sketch")),
        Integer.parseInt(reader.metadata().getOrDefault(prefix + "min_mapq", "0")),
        Boolean.parseBoolean(reader.metadata().get(prefix + "partial")));
  }
}
