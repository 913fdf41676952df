package org.slipstream.msi.loci;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.msi.genome.Contigs;
import org.slipstream.msi.genome.Reference;

/** Checks that loci belong to the genome build of a file. */
public final class GenomeCheck {
  private static final int SAMPLED_LOCI = 200;

  private GenomeCheck() {}

  /** Refuses loci that lie outside the contigs; warns if only some contigs are unknown. */
  public static void requireOn(
      List<Locus> loci, Path file, Contigs contigs, Consumer<String> warnings) {
    int unknown = 0;
    @Nullable Locus example = null;
    for (Locus locus : loci) {
      int contig = contigs.indexOf(locus.contig());
      if (contig < 0) {
        example = unknown++ == 0 ? locus : example;
      } else if (locus.end() > contigs.get(contig).length()) {
        throw new InputException(
            file,
            "is of another genome build%s than the loci: %s lies beyond that contig's %d bases"
                .formatted(contigs.buildInBrackets(), locus.name(), contigs.get(contig).length()));
      }
    }
    if (example != null && unknown == loci.size()) {
      throw new InputException(
          file,
          "has none of the loci's contigs (it has %s; the loci are on %s), so is of another genome build"
              .formatted(contigs.examples(), example.contig()));
    }
    if (example != null) {
      warnings.accept(
          "%d loci lie on contigs that %s lacks, such as %s"
              .formatted(unknown, file.getFileName(), example.contig()));
    }
  }

  /** Also refuses a list whose repeats the sequence mostly does not have. */
  public static void requireIn(List<Locus> loci, Reference reference, Consumer<String> warnings) {
    requireOn(loci, reference.file(), reference.contigs(), warnings);
    int checked = 0;
    int found = 0;
    for (int i = 0; i < loci.size(); i += loci.size() / SAMPLED_LOCI + 1) {
      Locus locus = loci.get(i);
      int contig = reference.contigs().indexOf(locus.contig());
      if (contig >= 0) {
        byte[] bases = reference.bases(contig, locus.start(), locus.end());
        String repeat = locus.unit().repeat(locus.repeats());
        checked++;
        found += new String(bases, StandardCharsets.ISO_8859_1).equals(repeat) ? 1 : 0;
      }
    }
    if (2 * found < checked) {
      throw new InputException(
          reference.file(),
          ("has the listed repeat at only %d of %d checked loci, so it%s is of another genome build"
                  + " than they are, or their positions do not count from 0")
              .formatted(found, checked, reference.contigs().buildInBrackets()));
    }
  }
}
