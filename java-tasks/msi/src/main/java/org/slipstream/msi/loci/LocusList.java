package org.slipstream.msi.loci;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.msi.genome.Reference;
import org.slipstream.msi.genome.Region;

/**
 * The loci of a user's list, in its order, each place once.
 *
 * @param isScanned whether the list describes a genome rather than an assay, so that loci without
 *     reads are to be expected and are left out of results
 */
public record LocusList(List<Locus> loci, boolean isScanned) {
  private static final int LARGEST_PANEL = 20_000;

  /** The same as below, without warnings. */
  public static LocusList read(Path file, @Nullable Path fasta) {
    return read(file, fasta, warning -> {});
  }

  /**
   * Reads either MSIsensor layout, with or without a header, an mSINGSlw controls file, BED or an
   * interval list.
   *
   * @param fasta gives BED regions their repeats and flanks; not opened for other lists
   */
  public static LocusList read(Path file, @Nullable Path fasta, Consumer<String> warnings) {
    List<Locus> loci = new ArrayList<>();
    boolean[] scanned = {false};
    boolean isList =
        LocusListParser.parse(
            file,
            row -> {
              scanned[0] = loci.isEmpty() ? row.isScanned() : scanned[0];
              loci.add(row.locus());
            });
    if (!isList) {
      loci.addAll(inRegions(file, fasta, warnings));
    }
    if (loci.isEmpty()) {
      throw noLoci(file);
    }
    return of(loci, scanned[0]);
  }

  /** Drops repeated places; any long list counts as scanned. */
  public static LocusList of(List<Locus> loci, boolean isScanned) {
    List<Locus> distinct =
        Arrays.stream(new LocusIndex(loci).distinctPositions()).mapToObj(loci::get).toList();
    return new LocusList(distinct, isScanned || distinct.size() > LARGEST_PANEL);
  }

  /** Streams the rows of a list that is not BED, repeated ones too. */
  public static void forEachRow(Path file, Consumer<LocusRow> action) {
    boolean[] found = {false};
    if (!LocusListParser.parse(file, action.andThen(row -> found[0] = true))) {
      throw new InputException(
          file,
          "is BED or an interval list, but a list with repeat units and flanks is needed here; "
              + "'slipstream scan --targets' makes one");
    }
    if (!found[0]) {
      throw noLoci(file);
    }
  }

  /** Writes a list that reads back as this one. */
  public void write(Path file) {
    ListLayout layout = isScanned ? ListLayout.PRO : ListLayout.CLASSIC;
    layout.write(file, loci::forEach);
  }

  private static InputException noLoci(Path file) {
    return new InputException(
        file, "holds no loci; expected a list as 'slipstream scan' writes it, or BED");
  }

  private static List<Locus> inRegions(Path bed, @Nullable Path fasta, Consumer<String> warnings) {
    if (fasta == null) {
      throw new InputException(
          bed,
          "is BED or an interval list, which does not say what the repeats are; give the genome with --fasta");
    }
    try (Reference reference = Reference.open(fasta)) {
      List<Region> regions = Region.readBed(bed);
      List<Locus> loci = RegionLoci.find(bed, regions, reference);
      Region.warnOfUnknown(
          regions, contig -> reference.contigs().indexOf(contig) >= 0, fasta, warnings);
      return loci;
    }
  }
}
