package org.slipstream.msi.count;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Internal;
import org.slipstream.core.work.Workers;
import org.slipstream.msi.genome.Contigs;
import org.slipstream.msi.genome.Reference;
import org.slipstream.msi.genome.Region;
import org.slipstream.msi.loci.GenomeScanner;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.loci.LocusList;
import org.slipstream.msi.loci.Marker;
import org.slipstream.msi.loci.ScanSettings;
import org.slipstream.msi.reads.ReadsFile;
import org.slipstream.msi.reads.SampleChoice;

/**
 * Finds the loci that reads cover, and scans no other part of the genome. The classic markers are
 * always among them.
 *
 * @param allLoci whether to go through a whole genome too, instead of random tiles of it until they
 *     hold more long homopolymers than a call can use
 */
@Internal
public record CoveredLoci(Path fasta, ScanSettings settings, boolean allLoci, int threads) {
  private static final int TILE = 1 << 18;
  private static final int TILES_PER_ROUND = 16;
  private static final int ENOUGH_TELLING = 2500;

  /** Bounds the memory for a genome that has few telling loci, or too few reads at them. */
  private static final int MOST_LOCI = 500_000;

  /** The loci that any of the files covers, in the genome's order. */
  public LocusList find(List<Path> files, Consumer<String> warnings) {
    Set<Locus> loci = new HashSet<>();
    Contigs order = new Contigs(List.of());
    for (Path file : files) {
      try (ReadsFile reads = ReadsFile.open(file, fasta, SampleChoice.POOLED, warnings)) {
        Reference genome = reads.genome();
        order = genome.contigs();
        List<Locus> found = find(reads, genome);
        if (found.isEmpty()) {
          warnings.accept(
              "%s covers no microsatellite with %d reads"
                  .formatted(file.getFileName(), SampleCounts.MIN_DEPTH));
        }
        loci.addAll(found);
        loci.addAll(markers(genome));
      }
    }
    Contigs contigs = order;
    List<Locus> sorted = new ArrayList<>(loci);
    sorted.sort(
        Comparator.comparingInt((Locus locus) -> contigs.indexOf(locus.contig()))
            .thenComparingInt(Locus::start)
            .thenComparingInt(Locus::end));
    return LocusList.of(sorted, true);
  }

  private List<Locus> markers(Reference genome) {
    List<Locus> loci = new ArrayList<>();
    for (Marker marker : Marker.values()) {
      marker
          .regionOn(genome.contigs())
          .ifPresent(region -> loci.addAll(new GenomeScanner(settings, 1).scan(genome, region)));
    }
    return loci;
  }

  private List<Locus> find(ReadsFile reads, Reference genome) {
    List<Region> tiles = tiles(reads, genome);
    if (allLoci || tiles.size() <= TILES_PER_ROUND || !Coverage.isGenomeWide(reads, threads)) {
      return scanCovered(reads, genome, tiles);
    }
    tiles.sort(
        Comparator.comparingLong(tile -> RichestFirst.lot(tile.contig(), tile.start() / TILE)));
    List<Locus> loci = new ArrayList<>();
    long telling = 0;
    for (int from = 0;
        from < tiles.size() && telling < ENOUGH_TELLING && loci.size() < MOST_LOCI;
        from += TILES_PER_ROUND) {
      int to = Math.min(from + TILES_PER_ROUND, tiles.size());
      List<Locus> found = scanCovered(reads, genome, tiles.subList(from, to));
      telling += found.stream().filter(RichestFirst::isTelling).count();
      loci.addAll(found);
    }
    return loci;
  }

  private static List<Region> tiles(ReadsFile reads, Reference genome) {
    List<Region> tiles = new ArrayList<>();
    for (int i = 0; i < genome.contigs().size(); i++) {
      Contigs.Contig contig = genome.contigs().get(i);
      int length = reads.contigs().indexOf(contig.name()) < 0 ? 0 : contig.length();
      for (long start = 0; start < length; start += TILE) {
        tiles.add(new Region(contig.name(), (int) start, (int) Math.min(start + TILE, length)));
      }
    }
    if (tiles.isEmpty()) {
      throw new InputException(
          reads.file(),
          "has none of the contigs of %s (it has %s, and the genome %s), so is of another genome build"
              .formatted(genome.file(), reads.contigs().examples(), genome.contigs().examples()));
    }
    return tiles;
  }

  private List<Locus> scanCovered(ReadsFile reads, Reference genome, List<Region> tiles) {
    List<@Nullable List<Region>> covered =
        reads.collect(tiles, threads, i -> new Coverage(tiles.get(i), SampleCounts.MIN_DEPTH));
    GenomeScanner scanner = new GenomeScanner(settings, 1);
    List<Locus> loci = new ArrayList<>();
    Workers.forEach(
        tiles.size(),
        threads,
        tile ->
            Objects.requireNonNullElse(covered.get(tile), List.<Region>of()).stream()
                .flatMap(region -> scanner.scan(genome, region).stream())
                .toList(),
        loci::addAll);
    return loci;
  }
}
