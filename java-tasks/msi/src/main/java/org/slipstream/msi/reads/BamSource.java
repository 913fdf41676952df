package org.slipstream.msi.reads;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.core.Progress;
import org.slipstream.msi.genome.Contigs;

/** A BAM file with an index that is known to fit it. */
final class BamSource implements ReadSource {
  private static final byte[] END_MARKER =
      HexFormat.of().parseHex("1f8b08040000000000ff0600424302001b0003000000000000000000");
  private static final int LARGEST_HEADER = 1 << 28;
  private static final int LONGEST_NAME = 1 << 12;
  private static final int INDEX_SPACING = 1 << 12;

  private final Path file;
  private final FileChannel channel;
  private final Contigs contigs;
  private final ReadGroups readGroups;
  private final EqualSigns equalSigns;
  private final long firstRecord;
  private final Consumer<String> warnings;
  private PositionIndex index;
  private @Nullable Path indexFile;

  BamSource(Path file, FileChannel channel, LazyGenome genome, Consumer<String> warnings)
      throws IOException {
    this.file = file;
    this.channel = channel;
    this.warnings = warnings;
    requireEndMarker(file, channel);
    try (BgzfReader in = new BgzfReader(channel)) {
      readGroups = ReadGroups.parse(readHeader(file, in));
      contigs = readContigs(in);
      equalSigns = new EqualSigns(file, contigs, genome);
      firstRecord = in.offset();
    }
    List<Path> candidates = IndexFiles.beside(file, ".bai", ".csi");
    for (Path candidate : candidates) {
      Optional<BamIndexFile> read = BamIndexFile.read(candidate, contigs.size());
      if (read.isPresent() && fits(read.get())) {
        indexFile = candidate;
        index = read.get().index();
        return;
      }
    }
    index = buildIndex();
    candidates.stream().findFirst().map(IndexFiles::staleWarning).ifPresent(warnings);
  }

  @Override
  public boolean reindex() throws IOException {
    if (indexFile == null) {
      return false;
    }
    Path distrusted = indexFile;
    indexFile = null;
    index = buildIndex();
    warnings.accept(IndexFiles.staleWarning(distrusted));
    return true;
  }

  private static void requireEndMarker(Path file, FileChannel channel) throws IOException {
    ByteBuffer tail = ByteBuffer.allocate(END_MARKER.length);
    channel.read(tail, Math.max(0, channel.size() - END_MARKER.length));
    if (!Arrays.equals(tail.array(), END_MARKER)) {
      throw new InputException(
          file, "is truncated: BAM's end-of-file marker is missing; copy or write it again");
    }
  }

  private static SamHeader readHeader(Path file, BgzfReader in) throws IOException {
    in.readInt();
    SamHeader header = new SamHeader(readText(in, LARGEST_HEADER));
    header.refuseSortedByName(file);
    return header;
  }

  private static Contigs readContigs(BgzfReader in) throws IOException {
    List<Contigs.Contig> contigs = new ArrayList<>();
    for (int remaining = in.readInt(); remaining > 0; remaining--) {
      contigs.add(new Contigs.Contig(readText(in, LONGEST_NAME).trim(), in.readInt()));
    }
    return new Contigs(contigs);
  }

  private static String readText(BgzfReader in, int longest) throws IOException {
    int length = in.readInt();
    if (length < 0 || length > longest) {
      throw new DamagedDataException("its header is malformed");
    }
    in.require(length);
    return new String(in.data(), in.take(length), length, StandardCharsets.UTF_8);
  }

  /**
   * Dates say little after a copy or a checkout, so the content decides: any change to the file
   * moves the end of its last placed read, which the index records.
   */
  private boolean fits(BamIndexFile candidate) {
    try (BamCursor cursor = newCursor()) {
      if (candidate.hasReads()) {
        cursor.seek(candidate.firstOffset());
        if (cursor.offset() != firstRecord) {
          return false;
        }
      }
      cursor.seek(candidate.hasReads() ? candidate.endOffset() : firstRecord);
      return !cursor.next() || cursor.contig() < 0;
    } catch (IOException misled) {
      return false;
    }
  }

  private PositionIndex buildIndex() throws IOException {
    PositionIndex built = new PositionIndex(contigs.size());
    SortOrder order = new SortOrder(file, contigs);
    Progress progress = new Progress("Indexing " + file.getFileName(), channel.size(), "bytes");
    try (BamCursor cursor = newCursor()) {
      cursor.seek(firstRecord);
      long noted = 0;
      for (long offset = firstRecord; cursor.next(); offset = cursor.offset()) {
        int contig = cursor.contig();
        order.check(contig, cursor.read().start());
        if (contig < 0) {
          continue;
        }
        if (built.end(contig) == 0 || byteOf(offset) - noted >= INDEX_SPACING) {
          built.add(contig, built.end(contig), offset);
          progress.advance(byteOf(offset) - noted);
          noted = byteOf(offset);
        }
        built.extend(contig, Math.max(1, cursor.read().end()));
      }
    }
    return built;
  }

  @Override
  public Contigs contigs() {
    return contigs;
  }

  @Override
  public ReadGroups readGroups() {
    return readGroups;
  }

  @Override
  public PositionIndex index() {
    return index;
  }

  @Override
  public long byteOf(long offset) {
    return offset >>> BgzfReader.ADDRESS_SHIFT;
  }

  @Override
  public BamCursor newCursor() {
    return new BamCursor(channel, equalSigns);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
