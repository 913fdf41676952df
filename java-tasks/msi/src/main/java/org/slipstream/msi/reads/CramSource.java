package org.slipstream.msi.reads;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.msi.genome.Contigs;

/** A CRAM file of version 2.1, 3.0 or 3.1, with an index that is known to fit it. */
final class CramSource implements ReadSource {
  private static final int FILE_DEFINITION = 26;
  private static final int VERSION_AT = 4;
  private static final int END_MARKER_OF_VERSION_2 = 30;
  private static final int END_MARKER = 38;

  private final Path file;
  private final FileChannel channel;
  private final LazyGenome genome;
  private final Consumer<String> warnings;
  private final long size;
  private final boolean hasChecksums;
  private final SamHeader header;
  private final Contigs contigs;
  private final List<String> readGroupIds;
  private final long firstAddress;
  private PositionIndex index;
  private @Nullable Path indexFile;

  CramSource(Path file, FileChannel channel, LazyGenome genome, Consumer<String> warnings)
      throws IOException {
    this.file = file;
    this.channel = channel;
    this.genome = genome;
    this.warnings = warnings;
    size = channel.size();
    hasChecksums = readMajorVersion() > 2;
    requireEndMarker();
    CramContainer first = containerAt(FILE_DEFINITION);
    firstAddress = first.end();
    header = readHeader(first);
    header.refuseSortedByName(file);
    contigs = parseContigs(header);
    readGroupIds = header.lines("@RG").stream().map(line -> SamHeader.field(line, "ID")).toList();
    List<Path> candidates = IndexFiles.beside(file, ".crai");
    for (Path candidate : candidates) {
      Optional<PositionIndex> read = CramIndex.read(candidate, this, firstAddress);
      if (read.isPresent()) {
        indexFile = candidate;
        index = read.get();
        return;
      }
    }
    index = CramIndex.build(this, firstAddress);
    candidates.stream().findFirst().map(IndexFiles::staleWarning).ifPresent(warnings);
  }

  private int readMajorVersion() throws IOException {
    byte[] version = new byte[2];
    CramContainer.read(channel, VERSION_AT, version, size < FILE_DEFINITION ? 0 : version.length);
    if (size >= FILE_DEFINITION && version[0] != 2 && version[0] != 3) {
      throw new InputException(
          file,
          "is CRAM %d.%d, but only 2.1, 3.0 and 3.1 can be read; convert it with samtools view"
              .formatted(version[0], version[1]));
    }
    return version[0];
  }

  private void requireEndMarker() throws IOException {
    long address = size - (hasChecksums ? END_MARKER : END_MARKER_OF_VERSION_2);
    boolean isThere;
    try {
      isThere = address > FILE_DEFINITION && containerAt(address).isEndMarker();
    } catch (DamagedDataException somethingElse) {
      isThere = false;
    }
    if (!isThere) {
      throw new InputException(
          file, "is truncated: CRAM's end-of-file marker is missing; copy or write it again");
    }
  }

  private SamHeader readHeader(CramContainer container) throws IOException {
    try (CramCodecs codecs = new CramCodecs()) {
      CramInput in =
          new CramBlock(container.readHeader(), hasChecksums, codecs).open(CramBlock.FILE_HEADER);
      int length = in.int32();
      return new SamHeader(new String(in.data(), in.take(length), length, StandardCharsets.UTF_8));
    }
  }

  private static Contigs parseContigs(SamHeader header) throws DamagedDataException {
    List<Contigs.Contig> contigs = new ArrayList<>();
    for (String line : header.lines("@SQ")) {
      try {
        int length = Integer.parseInt(SamHeader.field(line, "LN"));
        contigs.add(new Contigs.Contig(SamHeader.field(line, "SN"), length));
      } catch (NumberFormatException noLength) {
        throw new DamagedDataException("its header gives a contig no length");
      }
    }
    return new Contigs(contigs);
  }

  @Override
  public boolean reindex() throws IOException {
    if (indexFile == null) {
      return false;
    }
    Path distrusted = indexFile;
    indexFile = null;
    index = CramIndex.build(this, firstAddress);
    warnings.accept(IndexFiles.staleWarning(distrusted));
    return true;
  }

  CramContainer containerAt(long address) throws IOException {
    return CramContainer.at(channel, address, hasChecksums);
  }

  long size() {
    return size;
  }

  boolean hasChecksums() {
    return hasChecksums;
  }

  SortOrder newSortOrder() {
    return new SortOrder(file, contigs);
  }

  /** Empty for a number that stands for no group. */
  String readGroupId(int number) {
    return number >= 0 && number < readGroupIds.size() ? readGroupIds.get(number) : "";
  }

  @Override
  public Contigs contigs() {
    return contigs;
  }

  @Override
  public ReadGroups readGroups() {
    return ReadGroups.parse(header);
  }

  @Override
  public PositionIndex index() {
    return index;
  }

  @Override
  public long byteOf(long offset) {
    return offset >>> CramCursor.ADDRESS_SHIFT;
  }

  @Override
  public CramCursor newCursor() {
    return new CramCursor(
        this,
        new CramReference(file, header, contigs, genome),
        new EqualSigns(file, contigs, genome));
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
