package org.slipstream.msi.genome;

import htsjdk.samtools.SAMException;
import htsjdk.samtools.reference.BlockCompressedIndexedFastaSequenceFile;
import htsjdk.samtools.reference.FastaSequenceIndex;
import htsjdk.samtools.reference.ReferenceSequenceFile;
import htsjdk.samtools.util.StringUtil;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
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
  private final List<FastaIndex.Entry> entries;
  private final Contigs contigs;
  private final FileChannel channel;

  /** For a bgzipped file, in place of the channel. */
  private final @Nullable ReferenceSequenceFile blocks;

  private final @Nullable Path inflatedCopy;

  private Reference(
      Path file,
      List<FastaIndex.Entry> entries,
      @Nullable ReferenceSequenceFile blocks,
      @Nullable Path inflatedCopy)
      throws IOException {
    this.file = file;
    this.entries = entries;
    this.blocks = blocks;
    this.inflatedCopy = inflatedCopy;
    List<Contigs.Contig> listed = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (FastaIndex.Entry entry : entries) {
      if (!names.add(entry.name())) {
        throw new InputException(file, "has two contigs named " + entry.name());
      }
      listed.add(
          new Contigs.Contig(entry.name(), (int) Math.min(entry.length(), Integer.MAX_VALUE)));
    }
    contigs = new Contigs(listed);
    channel = FileChannel.open(inflatedCopy == null ? file : inflatedCopy);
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
      Path index = companion(file, ".fai");
      List<FastaIndex.Entry> entries = FastaIndex.read(index);
      return new Reference(
          file, entries, isCompressed(file) ? openBlocks(file, index) : null, null);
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
    return new Reference(file, FastaIndex.build(plain), null, inflatedCopy);
  }

  private static ReferenceSequenceFile openBlocks(Path file, Path index) {
    return new BlockCompressedIndexedFastaSequenceFile(file, new FastaSequenceIndex(index));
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
  public byte[] bases(int contig, int start, long end) {
    long stop = Math.min(end, contigs.get(contig).length());
    if (start >= stop) {
      return new byte[0];
    }
    try {
      return blocks == null
          ? fromLines(entries.get(contig), start, (int) stop)
          : fromBlocks(blocks, contig, start, stop);
    } catch (IOException | SAMException | IllegalArgumentException | ArithmeticException problem) {
      throw unusable(file, problem);
    }
  }

  private synchronized byte[] fromBlocks(
      ReferenceSequenceFile from, int contig, int start, long stop) {
    byte[] bases = from.getSubsequenceAt(contigs.get(contig).name(), start + 1L, stop).getBases();
    StringUtil.toUpperCase(bases);
    return bases;
  }

  private byte[] fromLines(FastaIndex.Entry entry, int start, int stop) throws IOException {
    long first = entry.addressOf(start);
    long end = entry.addressOf(stop - 1) + 1;
    if (start < 0 || end > channel.size()) {
      throw misfit(entry);
    }
    ByteBuffer lines = ByteBuffer.allocate(Math.toIntExact(end - first));
    while (lines.hasRemaining()) {
      if (channel.read(lines, first + lines.position()) < 0) {
        throw misfit(entry);
      }
    }
    byte[] bases = new byte[stop - start];
    int inLine = entry.lineBases() - start % entry.lineBases();
    for (int from = 0, to = 0; to < bases.length; inLine = entry.lineBases()) {
      int count = Math.min(inLine, bases.length - to);
      System.arraycopy(lines.array(), from, bases, to, count);
      to += count;
      from += count + entry.lineBytes() - entry.lineBases();
    }
    if (!toUpperCase(bases)) {
      throw misfit(entry);
    }
    return bases;
  }

  /** False if a line end is among them, as it is when an index is stale. */
  private static boolean toUpperCase(byte[] bases) {
    int belowSpace = 0;
    for (int i = 0; i < bases.length; i++) {
      int letter = bases[i];
      belowSpace |= letter - ' ' - 1;
      // Only letters have the bit above the one that tells their case.
      bases[i] = (byte) (letter & ~(letter >> 1 & ' '));
    }
    return belowSpace >= 0;
  }

  private static IOException misfit(FastaIndex.Entry entry) {
    return new IOException(
        "they disagree about contig " + entry.name() + "; renew the index with samtools faidx");
  }

  @Override
  public void close() {
    try (blocks) {
      channel.close();
      if (inflatedCopy != null) {
        Files.deleteIfExists(inflatedCopy);
      }
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }
}
