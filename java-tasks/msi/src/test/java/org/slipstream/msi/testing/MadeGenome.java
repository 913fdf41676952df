package org.slipstream.msi.testing;

import htsjdk.samtools.reference.FastaSequenceIndexCreator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.slipstream.msi.loci.Locus;

/** One random contig with a homopolymer of 20 bases at regular steps, and reads that copy it. */
public final class MadeGenome {
  public static final int READ_LENGTH = 100;

  private final String bases;
  private final List<Locus> loci = new ArrayList<>();

  public MadeGenome(int length, int spacing) {
    StringBuilder text = new StringBuilder(Samples.randomBases(new Random(1), length, "ACGT"));
    for (int start = spacing; start + spacing < length; start += spacing) {
      Locus locus = new Locus("chr1", start, "A", Samples.REPEATS, "CCGTC", "GGTCC");
      text.replace(start - 5, locus.end() + 5, "CCGTC" + "A".repeat(Samples.REPEATS) + "GGTCC");
      loci.add(locus);
    }
    bases = text.toString();
  }

  /** The planted loci; chance adds a few short ones. */
  public List<Locus> loci() {
    return loci;
  }

  public String bases(int from, int to) {
    return bases.substring(from, to);
  }

  /** Writes {@code genome.fa} with its index and dictionary. */
  public Path writeFasta(Path folder) {
    try {
      Path file =
          Files.writeString(
              folder.resolve("genome.fa"),
              ">chr1\n" + bases.replaceAll("(.{60})(?=.)", "$1\n") + "\n");
      FastaSequenceIndexCreator.create(file, true);
      Files.writeString(
          folder.resolve("genome.dict"), "@HD\tVN:1.6\n@SQ\tSN:chr1\tLN:" + bases.length() + "\n");
      return file;
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  public ReadsWriter newReads(String contig) {
    return new ReadsWriter(bases.length(), contig);
  }

  /** Adds a read at every step from one position up to another. */
  public ReadsWriter cover(ReadsWriter reads, int from, int to, int step, int length) {
    for (int start = from; start < to && start + length <= bases.length(); start += step) {
      reads.add(0, start, length + "M", bases(start, start + length));
    }
    return reads;
  }

  /** Adds 20 reads across a locus. */
  public ReadsWriter cover(ReadsWriter reads, Locus locus) {
    return cover(reads, locus.start() - 50, locus.start() - 30, 1, READ_LENGTH);
  }
}
