package org.slipstream.msi.genome;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where each contig's bases lie in a FASTA file: what a {@code .fai} file says. */
final class FastaIndex {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int LONGEST_NAME = 1 << 12;

  /** A contig, whose lines but the last are all of one length. */
  record Entry(String name, long length, long offset, int lineBases, int lineBytes) {
    long addressOf(long position) {
      return offset + position / lineBases * lineBytes + position % lineBases;
    }
  }

  private final List<Entry> entries = new ArrayList<>();
  private @Nullable String name;
  private long length;
  private long offset;
  private long lineBases;
  private long lineBytes;
  private boolean hadLastLine;

  private FastaIndex() {}

  /** Throws {@link IllegalArgumentException} for a row that is not an index's. */
  static List<Entry> read(Path fai) throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (String line : Files.readAllLines(fai)) {
      String[] cells = line.split("\t");
      if (cells.length >= 5) {
        entries.add(
            entry(
                cells[0],
                Long.parseLong(cells[1]),
                Long.parseLong(cells[2]),
                Long.parseLong(cells[3]),
                Long.parseLong(cells[4])));
      } else if (!line.isBlank()) {
        throw new IllegalArgumentException("a row of the index has fewer than five columns");
      }
    }
    return entries;
  }

  private static Entry entry(String title, long length, long offset, long bases, long bytes) {
    String name = title.strip().split("\\s", 2)[0];
    if (length < 0
        || offset < 0
        || bytes < bases
        || bytes > Integer.MAX_VALUE
        || length > 0 && bases < 1) {
      throw new IllegalArgumentException("the lengths of contig " + name + " are out of range");
    }
    return new Entry(name, length, offset, (int) bases, (int) bytes);
  }

  /** Reads a plain FASTA file through; throws as {@link #read} if its lines are uneven. */
  static List<Entry> build(Path fasta) throws IOException {
    FastaIndex index = new FastaIndex();
    ByteArrayOutputStream title = null;
    long address = 0;
    long lineStart = 0;
    long bases = 0;
    try (InputStream in = Files.newInputStream(fasta)) {
      byte[] buffer = new byte[BUFFER_BYTES];
      for (int size = in.read(buffer); size > 0; address += size, size = in.read(buffer)) {
        for (int at = 0; at < size; at++) {
          byte next = buffer[at];
          if (next == '\n') {
            index.addLine(title, bases, address + at + 1 - lineStart, address + at + 1);
            title = null;
            bases = 0;
            lineStart = address + at + 1;
          } else if (title != null) {
            title.write(buffer, at, title.size() < LONGEST_NAME ? 1 : 0);
          } else if (next == '>' && bases == 0) {
            title = new ByteArrayOutputStream();
          } else {
            bases += next > ' ' ? 1 : 0;
          }
        }
      }
    }
    index.addLine(title, bases, Math.max(address - lineStart, index.lineBytes), address);
    index.finishContig();
    return index.entries;
  }

  private void addLine(@Nullable ByteArrayOutputStream title, long bases, long bytes, long end) {
    if (title != null) {
      finishContig();
      name = title.toString(StandardCharsets.UTF_8);
      length = 0;
      offset = end;
      lineBases = 0;
      lineBytes = 0;
      hadLastLine = false;
    } else if (length == 0) {
      offset = end - bytes;
      length = bases;
      lineBases = bases;
      lineBytes = bases == 0 ? 0 : bytes;
    } else if (bases > 0 && (hadLastLine || bases > lineBases)) {
      throw new IllegalArgumentException("the lines of " + name + " differ in length");
    } else {
      length += bases;
      hadLastLine = bases < lineBases || bytes != lineBytes;
    }
  }

  private void finishContig() {
    if (name != null) {
      entries.add(entry(name, length, offset, lineBases, lineBytes));
    }
  }
}
