package org.slipstream.msi.loci;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slipstream.core.InputException;
import org.slipstream.msi.genome.Reference;
import org.slipstream.msi.genome.Region;

/** Turns BED regions into loci, whether each marks one repeat or a whole capture target. */
final class RegionLoci {
  /** Lets the search see the whole of a repeat that a region only touches. */
  static final int MARGIN = 300;

  private static final int FEWEST_MARKED_COPIES = 3;
  private static final ScanSettings SETTINGS = ScanSettings.DEFAULT;

  private RegionLoci() {}

  static List<Locus> find(Path bed, List<Region> regions, Reference reference) {
    List<Locus> loci = new ArrayList<>();
    for (Region region : regions) {
      int contig = reference.contigs().indexOf(region.contig());
      if (contig < 0) {
        continue;
      }
      if (region.start() > reference.contigs().get(contig).length()) {
        throw new InputException(
            bed,
            "%s:%d lies beyond the end of that contig in %s; they are of different genome builds"
                .formatted(region.contig(), region.start(), reference.file()));
      }
      int offset = Math.max(0, region.start() - MARGIN);
      byte[] bases = reference.bases(contig, offset, (long) region.end() + MARGIN);
      List<Locus> found = touching(region, offset, bases, SETTINGS);
      loci.addAll(found.isEmpty() ? marked(region, offset, bases).stream().toList() : found);
    }
    if (loci.isEmpty()) {
      throw new InputException(
          bed,
          "no region holds a microsatellite in %s (contigs %s); are both of one genome build?"
              .formatted(reference.file(), reference.contigs().examples()));
    }
    return loci;
  }

  /** The repeats that touch a region, given the bases from an offset on. */
  static List<Locus> touching(Region region, int offset, byte[] bases, ScanSettings settings) {
    List<Locus> found = new ArrayList<>();
    new RepeatFinder(settings, bases, bases.length).find(region.contig(), offset, 1, found::add);
    found.removeIf(locus -> locus.end() <= region.start() || locus.start() >= region.end());
    return found;
  }

  /** The region itself, if it is exactly a repeat that is too short for a scan to report. */
  private static Optional<Locus> marked(Region region, int offset, byte[] bases) {
    String text = new String(bases, StandardCharsets.ISO_8859_1);
    int start = region.start() - offset;
    int end = region.end() - offset;
    int flank = SETTINGS.flank();
    if (start < flank
        || end > text.length() - flank
        || !text.substring(start - flank, end + flank).matches("[ACGT]+")) {
      return Optional.empty();
    }
    String repeat = text.substring(start, end);
    for (int unit = 1; unit <= SETTINGS.maxUnit(); unit++) {
      int copies = repeat.length() / unit;
      if (copies >= FEWEST_MARKED_COPIES
          && repeat.substring(0, unit).repeat(copies).equals(repeat)) {
        return Optional.of(
            new Locus(
                region.contig(),
                region.start(),
                repeat.substring(0, unit),
                copies,
                text.substring(start - flank, start),
                text.substring(end, end + flank)));
      }
    }
    return Optional.empty();
  }
}
