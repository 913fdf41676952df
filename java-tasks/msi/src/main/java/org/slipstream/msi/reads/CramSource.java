package org.slipstream.msi.reads;

import htsjdk.samtools.SAMFileHeader;
import htsjdk.samtools.SAMRecord;
import htsjdk.samtools.ValidationStringency;
import htsjdk.samtools.cram.CRAIEntry;
import htsjdk.samtools.cram.build.CRAMReferenceRegion;
import htsjdk.samtools.cram.build.CramIO;
import htsjdk.samtools.cram.common.CRAMVersion;
import htsjdk.samtools.cram.structure.AlignmentContext;
import htsjdk.samtools.cram.structure.CompressorCache;
import htsjdk.samtools.cram.structure.Container;
import htsjdk.samtools.cram.structure.ContainerHeader;
import htsjdk.samtools.util.Log;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.slipstream.core.InputException;
import org.slipstream.msi.genome.Contigs;

/**
 * A CRAM file, decoded by htsjdk. Its containers' headers say what each spans, so they serve as an
 * index that cannot be missing or stale. Offsets are the containers' addresses.
 */
final class CramSource implements ReadSource {
  private static final int HEADER_BUFFER = 512;

  private final Path file;
  private final FileChannel channel;
  private final CramReference reference;
  private final CRAMVersion version;
  private final SAMFileHeader header;
  private final Contigs contigs;
  private final PositionIndex index;
  private final EqualSigns equalSigns;

  /** Each container's address, and last that of the end marker. */
  private final List<Long> addresses = new ArrayList<>();

  CramSource(Path file, FileChannel channel, LazyGenome genome) throws IOException {
    this.file = file;
    this.channel = channel;
    this.reference = new CramReference(file, genome.get());
    // The decoder logs what it then throws, which would show the user each fault twice.
    Log.setGlobalPrintStream(new PrintStream(OutputStream.nullOutputStream()));
    try {
      InputStream in = Channels.newInputStream(channel);
      version = CramIO.readCramHeader(in).getCRAMVersion();
      long headerAddress = channel.position();
      long headerEnd = headingAt(headerAddress).end();
      header =
          Container.readSAMFileHeaderContainer(
              version,
              new ByteArrayInputStream(checkedBytes(headerAddress, headerEnd)),
              file.toString());
      contigs =
          new Contigs(
              header.getSequenceDictionary().getSequences().stream()
                  .map(each -> new Contigs.Contig(each.getSequenceName(), each.getSequenceLength()))
                  .toList());
      if (header.getSortOrder() == SAMFileHeader.SortOrder.queryname) {
        throw SortOrder.unsorted(file, "its header says that it is sorted by name");
      }
      equalSigns = new EqualSigns(file, contigs, genome);
      index = new PositionIndex(contigs.size());
      indexContainers(headerEnd);
    } catch (RuntimeException problem) {
      throw explained(problem);
    }
  }

  private record Heading(ContainerHeader header, long end) {}

  private Heading headingAt(long address) throws IOException {
    if (address >= channel.size()) {
      throw truncated();
    }
    var in =
        new BufferedInputStream(Channels.newInputStream(channel.position(address)), HEADER_BUFFER) {
          int unread() {
            return count - pos;
          }
        };
    ContainerHeader heading = new ContainerHeader(version, in);
    long end = channel.position() - in.unread() + heading.getContainerBlocksByteSize();
    if (end > channel.size() || end <= address) {
      throw truncated();
    }
    return new Heading(heading, end);
  }

  private InputException truncated() {
    return new InputException(
        file, "is truncated: CRAM's end-of-file marker is missing; copy or write it again");
  }

  private void indexContainers(long first) throws IOException {
    SortOrder order = new SortOrder(file, contigs);
    long address = first;
    Heading heading = headingAt(address);
    while (!heading.header().isEOF()) {
      addresses.add(address);
      for (CRAIEntry span : spans(heading, address)) {
        int contig = span.getSequenceId();
        order.check(contig, span.getAlignmentStart() - 1);
        if (contig >= 0) {
          index.add(contig, index.end(contig), address);
          index.extend(contig, (long) span.getAlignmentStart() + span.getAlignmentSpan());
        }
      }
      address = heading.end();
      heading = headingAt(address);
    }
    addresses.add(address);
  }

  private List<CRAIEntry> spans(Heading heading, long address) throws IOException {
    AlignmentContext context = heading.header().getAlignmentContext();
    if (context.getReferenceContext().isMultiRef()) {
      return container(address, heading.end()).getCRAIEntries(new CompressorCache());
    }
    int contig = context.getReferenceContext().getReferenceContextID();
    return List.of(
        new CRAIEntry(
            contig, context.getAlignmentStart(), context.getAlignmentSpan(), address, 0, 0));
  }

  private Container container(long address, long end) throws IOException {
    return new Container(version, new ByteArrayInputStream(checkedBytes(address, end)), address);
  }

  private byte[] checkedBytes(long address, long end) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(end - address));
    while (bytes.hasRemaining()) {
      if (channel.read(bytes, address + bytes.position()) < 0) {
        throw truncated();
      }
    }
    CramBlocks.requireWithin(bytes.array(), version);
    return bytes.array();
  }

  /** The decoder reports every fault, the user's and the file's, as some unchecked exception. */
  private InputException explained(RuntimeException problem) {
    if (problem instanceof InputException known) {
      return known;
    }
    if (String.valueOf(problem.getMessage()).contains("MD5")) {
      return reference.wrongReference("their checksums differ");
    }
    return new InputException(
        file + ": is truncated or damaged: it cannot be decoded as CRAM (" + problem + ")",
        problem);
  }

  @Override
  public Contigs contigs() {
    return contigs;
  }

  @Override
  public ReadGroups readGroups() {
    return ReadGroups.parse(header.getSAMString());
  }

  @Override
  public PositionIndex index() {
    return index;
  }

  @Override
  public long byteOf(long offset) {
    return offset;
  }

  @Override
  public Cursor newCursor() {
    return new ContainerCursor();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  /** Decodes a container at a time, and keeps the last one. */
  private final class ContainerCursor implements Cursor {
    private final CompressorCache compressors = new CompressorCache();
    private final CRAMReferenceRegion region =
        new CRAMReferenceRegion(reference, header.getSequenceDictionary());
    private List<SAMRecord> records = List.of();
    private int container = -1;
    private int current = -1;

    @Override
    public void seek(long offset) throws IOException {
      load(Collections.binarySearch(addresses, offset));
    }

    private void load(int wanted) throws IOException {
      if (wanted != container) {
        try {
          records =
              container(addresses.get(wanted), addresses.get(wanted + 1))
                  .getSAMRecords(ValidationStringency.SILENT, region, compressors, header);
        } catch (RuntimeException problem) {
          throw explained(problem);
        }
        // No index vouches for the order inside a container.
        SortOrder order = new SortOrder(file, contigs);
        records.forEach(
            each -> order.check(each.getReferenceIndex(), each.getAlignmentStart() - 1));
        container = wanted;
      }
      current = -1;
    }

    @Override
    public boolean next() throws IOException {
      while (current + 1 == records.size()) {
        if (container + 2 == addresses.size()) {
          return false;
        }
        load(container + 1);
      }
      current++;
      return true;
    }

    @Override
    public long offset() {
      return addresses.get(container);
    }

    @Override
    public int contig() {
      return records.get(current).getReferenceIndex();
    }

    @Override
    public AlignedRead read() {
      return new CramRecord(records.get(current), equalSigns);
    }

    @Override
    public String readGroup() {
      return Objects.toString(records.get(current).getAttribute("RG"), "");
    }

    @Override
    public void close() {
      records = List.of();
    }
  }
}
