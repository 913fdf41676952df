package org.slipstream.msi.reads;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import org.slipstream.core.InputException;
import org.slipstream.msi.genome.Contigs;
import org.slipstream.msi.genome.Reference;

/** Restores the bases that a read gives as {@code =}, for "as in the reference". */
record EqualSigns(Path file, Contigs contigs, LazyGenome genome) {

  String restore(String bases, int contig, AlignedRead read) {
    return bases.indexOf('=') < 0 || contig < 0 ? bases : fromGenome(bases, contig, read);
  }

  private String fromGenome(String bases, int contig, AlignedRead read) {
    Reference reference = genome.get();
    if (reference == null) {
      throw new InputException(
          file,
          "has reads that give = for the bases of the reference genome; give that genome with --fasta");
    }
    int index = reference.contigs().indexOf(contigs.get(contig).name());
    Optional<String> conflict =
        index < 0
            ? Optional.of("it lacks contig " + contigs.get(contig).name())
            : contigs.conflictAt(contig, reference.contigs());
    if (conflict.isPresent()) {
      throw ReadsFile.otherBuild(file, reference, conflict.get());
    }
    byte[] aligned = reference.bases(index, Math.max(0, read.start()), read.end());
    byte[] letters = bases.getBytes(StandardCharsets.ISO_8859_1);
    long inRead = 0;
    long inGenome = 0;
    for (int element = 0; element < read.cigarSize(); element++) {
      int length = read.cigarLength(element);
      boolean movesInRead = Cigars.consumesRead(read.cigarOperator(element));
      boolean movesInGenome = Cigars.consumesReference(read.cigarOperator(element));
      long known = Math.min(length, Math.min(letters.length - inRead, aligned.length - inGenome));
      for (int i = 0; movesInRead && movesInGenome && i < known; i++) {
        if (letters[(int) inRead + i] == '=') {
          letters[(int) inRead + i] = aligned[(int) inGenome + i];
        }
      }
      inRead += movesInRead ? length : 0;
      inGenome += movesInGenome ? length : 0;
    }
    return new String(letters, StandardCharsets.ISO_8859_1);
  }
}
