package org.slipstream.msi.mimsi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.io.InputFiles;
import org.slipstream.core.mimsi.CaseVectors;
import org.slipstream.core.mimsi.ReadRows;
import org.slipstream.core.mimsi.ReadVector;
import org.slipstream.core.mimsi.Site;
import org.slipstream.msi.loci.GenomeCheck;
import org.slipstream.msi.loci.Locus;
import org.slipstream.msi.reads.ReadsFile;

/**
 * Makes a case's read vectors.
 *
 * @param loci from {@link UsableLoci}
 * @param coverage the spanning reads that tumour and normal each need for a locus to be kept
 * @param fasta decodes CRAM
 */
public record VectorMaker(
    List<Locus> loci, int coverage, boolean skipDuplicates, @Nullable Path fasta, int threads) {

  public CaseVectors make(Path tumorReads, Path normalReads, Consumer<String> warnings) {
    try (ReadsFile tumor = ReadsFile.open(tumorReads, fasta, warnings);
        ReadsFile normal = ReadsFile.open(normalReads, fasta, warnings)) {
      checkPair(tumor, normal);
      GenomeCheck.requireOn(loci, tumorReads, tumor.contigs(), warnings);
      GenomeCheck.requireOn(loci, normalReads, normal.contigs(), warnings);
      List<@Nullable ReadRows> inTumor = collect(tumor, loci);
      List<Locus> covered = new ArrayList<>();
      List<ReadRows> tumorRows = new ArrayList<>();
      for (int i = 0; i < loci.size(); i++) {
        ReadRows rows = inTumor.get(i);
        if (rows != null && rows.count() >= coverage) {
          covered.add(loci.get(i));
          tumorRows.add(rows);
        }
      }
      return paired(covered, tumorRows, collect(normal, covered));
    }
  }

  private static void checkPair(ReadsFile tumor, ReadsFile normal) {
    try {
      if (Files.isSameFile(tumor.file(), normal.file())) {
        throw new InputException(tumor.file(), "is given as both tumour and normal");
      }
    } catch (IOException problem) {
      throw InputFiles.cannotRead(tumor.file(), problem);
    }
    String conflict = tumor.contigs().conflictWith(normal.contigs()).orElse(null);
    if (conflict != null) {
      throw new InputException(
          tumor.file(),
          "is aligned to another genome build than " + normal.file() + ": " + conflict);
    }
  }

  private List<@Nullable ReadRows> collect(ReadsFile reads, List<Locus> wanted) {
    return reads.collect(wanted, 0, threads, locus -> new RowCollector(locus, skipDuplicates));
  }

  private CaseVectors paired(
      List<Locus> covered, List<ReadRows> tumorRows, List<@Nullable ReadRows> normalRows) {
    List<Site> sites = new ArrayList<>();
    List<ReadVector> vectors = new ArrayList<>();
    for (int i = 0; i < covered.size(); i++) {
      ReadRows rows = normalRows.get(i);
      if (rows != null && rows.count() >= coverage) {
        Locus locus = covered.get(i);
        sites.add(new Site(locus.contig(), locus.start(), locus.end()));
        vectors.add(new ReadVector(tumorRows.get(i), rows));
      }
    }
    return new CaseVectors(sites, vectors);
  }
}
