package org.slipstream.msi.reads;

import java.io.IOException;
import org.slipstream.msi.genome.Contigs;

/** A coordinate-sorted file of reads. Offsets order its records; their unit is the format's. */
interface ReadSource extends AutoCloseable {

  Contigs contigs();

  ReadGroups readGroups();

  PositionIndex index();

  /** Replaces an index that came from a file by one made from the reads; false if it did not. */
  default boolean reindex() throws IOException {
    return false;
  }

  /** The place in the file that an offset stands for. */
  long byteOf(long offset);

  /** Each thread needs its own. */
  Cursor newCursor();

  @Override
  void close() throws IOException;

  /** A place in the file, and the record that was last read there. */
  interface Cursor extends AutoCloseable {
    void seek(long offset) throws IOException;

    /** Moves to the next record; false at the file's end. */
    boolean next() throws IOException;

    /** Seeking to a greater offset than this skips only later records than the current one. */
    long offset();

    /** The current record's contig, or -1. */
    int contig();

    AlignedRead read();

    /** The ID of the current record's read group; empty if it has none. */
    String readGroup() throws IOException;

    @Override
    void close();
  }
}
