package org.slipstream.msi.genome;

import htsjdk.samtools.SAMException;
import htsjdk.samtools.reference.BlockCompressedIndexedFastaSequenceFile;
import htsjdk.samtools.reference.FastaSequenceIndex;
import htsjdk.samtools.reference.FastaSequenceIndexCreator;
import htsjdk.samtools.reference.FastaSequenceIndexEntry;
import htsjdk.samtools.reference.IndexedFastaSequenceFile;
import htsjdk.samtools.reference.ReferenceSequenceFile;
import htsjdk.samtools.util.StringUtil;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.io.InputFiles;
import org.slipstream.msi.io.FileKind;

/**
 * Random access to a FASTA file, plain or compressed, indexed or not. Nothing is written beside it.
 * Thread-safe.
 */
public final class Reference implements AutoCloseable {
  private static final int GZIP_FIRST_BYTE = 0x1f;

  private final Path file;
  private final ReferenceSequenceFile sequences;
  private final Contigs contigs;
  private final @Nullable Path inflatedCopy;

  private Reference(
      Path file,
      ReferenceSequenceFile sequences,
      FastaSequenceIndex index,
      @Nullable Path inflatedCopy) {
    this.file = file;
    this.sequences = sequences;
    this.inflatedCopy = inflatedCopy;
    List<Contigs.Contig> listed = new ArrayList<>();
    for (FastaSequenceIndexEntry entry : index) {
      listed.add(
          new Contigs.Contig(
              entry.getContig(), (int) Math.min(entry.getSize(), Integer.MAX_VALUE)));
    }
    contigs = new Contigs(listed);
  }

  /** Whether {@link #open} is instant, instead of having to read the whole file. */
  public static boolean isIndexed(Path file) {
    return Files.isReadable(companion(file, ".fai"))
        && (!isCompressed(file) || Files.isReadable(companion(file, ".gzi")));
  }

  public static Reference open(Path file) {
    FileKind.require(file, "a reference genome (FASTA)", FileKind.FASTA);
    try {
      if (!isIndexed(file)) {
        return isCompressed(file) ? openInflated(file) : openUnindexed(file, null);
      }
      FastaSequenceIndex index = new FastaSequenceIndex(companion(file, ".fai"));
      ReferenceSequenceFile sequences =
          isCompressed(file)
              ? new BlockCompressedIndexedFastaSequenceFile(file, index)
              : new IndexedFastaSequenceFile(file, index);
      return new Reference(file, sequences, index, null);
    } catch (IOException
        | SAMException
        | IllegalArgumentException
        | NoSuchElementException problem) {
      throw unusable(file, problem);
    }
  }

  private static Reference openInflated(Path file) throws IOException {
    Path copy = Files.createTempFile("slipstream-reference", ".fa");
    copy.toFile().deleteOnExit();
    try (InputStream in = InputFiles.open(file)) {
      Files.copy(in, copy, StandardCopyOption.REPLACE_EXISTING);
    }
    return openUnindexed(file, copy);
  }

  private static Reference openUnindexed(Path file, @Nullable Path inflatedCopy)
      throws IOException {
    Path plain = inflatedCopy == null ? file : inflatedCopy;
    FastaSequenceIndex index = FastaSequenceIndexCreator.buildFromFasta(plain);
    return new Reference(file, new IndexedFastaSequenceFile(plain, index), index, inflatedCopy);
  }

  private static Path companion(Path file, String ending) {
    return file.resolveSibling(file.getFileName() + ending);
  }

  private static boolean isCompressed(Path file) {
    try (InputStream in = Files.newInputStream(InputFiles.requireReadable(file))) {
      return in.read() == GZIP_FIRST_BYTE;
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }

  private static InputException unusable(Path file, Exception problem) {
    return new InputException(
        file + ": the FASTA file or its index cannot be used: " + problem.getMessage(), problem);
  }

  public Path file() {
    return file;
  }

  public Contigs contigs() {
    return contigs;
  }

  /** Upper-case bases of a 0-based, half-open range, cut off at the contig's end. */
  public synchronized byte[] bases(int contig, int start, long end) {
    long stop = Math.min(end, contigs.get(contig).length());
    if (start >= stop) {
      return new byte[0];
    }
    try {
      byte[] bases =
          sequences.getSubsequenceAt(contigs.get(contig).name(), start + 1L, stop).getBases();
      StringUtil.toUpperCase(bases);
      return bases;
    } catch (SAMException | IllegalArgumentException | ArithmeticException problem) {
      throw unusable(file, problem);
    }
  }

  @Override
  public void close() {
    try {
      sequences.close();
      if (inflatedCopy != null) {
        Files.deleteIfExists(inflatedCopy);
      }
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }
}
