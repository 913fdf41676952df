package org.slipstream.msi.genome;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.slipstream.core.InputException;
import org.slipstream.core.io.InputFiles;
import org.slipstream.msi.io.FileKind;

/** Reads a FASTA file, plain or gzipped, from end to end, holding one contig at a time. */
public final class FastaStream {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** Every letter has this bit; line ends, spaces and the mark of a title do not. */
  private static final int LETTER_BIT = 0x40;

  private static final long LETTER_BITS = 0x4040404040404040L;
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int LONGEST_CONTIG = 2_000_000_000;
  private static final int LONGEST_TITLE = 1 << 20;
  private static final int LARGEST_FIRST_ALLOCATION = 250_000_000;

  private final Path file;
  private final InputStream in;
  private final byte[] buffer = new byte[BUFFER_BYTES];
  private int position;
  private int limit;
  private byte[] bases;
  private int length;

  /** Takes each contig; the array is reused, and its case is the file's. */
  @FunctionalInterface
  public interface ContigAction {
    void accept(String name, byte[] bases, int length);
  }

  private FastaStream(Path file, InputStream in) throws IOException {
    this.file = file;
    this.in = in;
    bases = new byte[(int) Math.min(Files.size(file), LARGEST_FIRST_ALLOCATION) + BUFFER_BYTES];
  }

  public static void forEach(Path file, ContigAction action) {
    FileKind.require(file, "a reference genome (FASTA)", FileKind.FASTA);
    try (InputStream in = InputFiles.open(file)) {
      new FastaStream(file, in).readAll(action);
    } catch (IOException problem) {
      throw new InputException(
          file + ": is truncated or damaged: " + problem.getMessage(), problem);
    }
  }

  private void readAll(ContigAction action) throws IOException {
    Set<String> names = new HashSet<>();
    while (fill() && buffer[position] != '>') {
      position++;
    }
    while (fill()) {
      String name = readName();
      if (name.isEmpty() || !names.add(name)) {
        throw new InputException(
            file, name.isEmpty() ? "has a contig without a name" : "has two contigs named " + name);
      }
      length = 0;
      while (fill() && buffer[position] != '>') {
        reserve(name);
        copyLetters(name);
      }
      action.accept(name, bases, length);
    }
  }

  private boolean fill() throws IOException {
    if (position == limit) {
      limit = in.readNBytes(buffer, 0, buffer.length);
      position = 0;
    }
    return position < limit;
  }

  private String readName() throws IOException {
    ByteArrayOutputStream title = new ByteArrayOutputStream();
    position++;
    while (fill() && buffer[position] != '\n' && buffer[position] != '\r') {
      title.write(buffer[position++]);
      if (title.size() > LONGEST_TITLE) {
        throw new InputException(file, "has a title of over " + LONGEST_TITLE + " characters");
      }
    }
    return title.toString(StandardCharsets.UTF_8).strip().split("\\s", 2)[0];
  }

  private void reserve(String name) {
    if (length > LONGEST_CONTIG) {
      throw new InputException(file, name + " is longer than " + LONGEST_CONTIG + " bases");
    }
    if (length + BUFFER_BYTES > bases.length) {
      bases = Arrays.copyOf(bases, (int) Math.min(2L * length, LONGEST_CONTIG) + 2 * BUFFER_BYTES);
    }
  }

  /** Copies up to the buffer's end or the next title, eight letters at a time. */
  private void copyLetters(String name) {
    int from = position;
    int to = length;
    while (from < limit) {
      if (from + Long.BYTES <= limit) {
        long eight = (long) LONGS.get(buffer, from);
        LONGS.set(bases, to, eight);
        int letters = Long.numberOfTrailingZeros(~eight & LETTER_BITS) >>> 3;
        from += letters;
        to += letters;
        if (letters == Long.BYTES) {
          continue;
        }
      }
      byte next = buffer[from];
      if (next == '>') {
        break;
      }
      from++;
      if ((next & LETTER_BIT) != 0 || next == '-' || next == '*' || next == '.') {
        bases[to++] = next;
      } else if (!Character.isWhitespace(next)) {
        throw new InputException(
            file, "contig " + name + " holds something other than a letter after base " + to);
      }
    }
    position = from;
    length = to;
  }
}
