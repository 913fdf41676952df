package org.slipstream.msi.testing;

import htsjdk.samtools.SAMFileHeader;
import htsjdk.samtools.SAMFileWriter;
import htsjdk.samtools.SAMFileWriterFactory;
import htsjdk.samtools.SAMReadGroupRecord;
import htsjdk.samtools.SAMRecord;
import htsjdk.samtools.SAMSequenceRecord;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.slipstream.msi.loci.Locus;

/** Builds BAM and CRAM files from reads given in code. */
public final class ReadsWriter {
  /** Holds neither flank of {@link Samples#locus}. */
  private static final String PADDING = "GCAT";

  private final SAMFileHeader header = new SAMFileHeader();
  private final List<SAMRecord> reads = new ArrayList<>();

  public ReadsWriter(int contigLength, String... contigs) {
    header.setSortOrder(SAMFileHeader.SortOrder.coordinate);
    for (String contig : contigs) {
      header.addSequence(new SAMSequenceRecord(contig, contigLength));
    }
  }

  /** Declares a read group, which reads name in their {@code RG} tag. */
  public void addReadGroup(String id, String sample) {
    SAMReadGroupRecord group = new SAMReadGroupRecord(id);
    group.setSample(sample);
    header.addReadGroup(group);
  }

  public static String padding(int length) {
    return PADDING.repeat(length).substring(0, length);
  }

  public SAMRecord add(int contig, int start, String cigar, String bases) {
    SAMRecord read = new SAMRecord(header);
    read.setReadName("r" + reads.size());
    read.setReferenceIndex(contig);
    read.setAlignmentStart(start + 1);
    read.setCigarString(cigar);
    read.setMappingQuality(60 - reads.size() % 60);
    read.setReadString(bases);
    reads.add(read);
    return read;
  }

  /** A read on the first contig with so many copies, that starts so far before the repeat. */
  public SAMRecord addAcross(Locus locus, int copies, int before) {
    String bases =
        padding(before - locus.leftFlank().length())
            + locus.leftFlank()
            + locus.unit().repeat(copies)
            + locus.rightFlank()
            + padding(20);
    return add(0, locus.start() - before, bases.length() + "M", bases);
  }

  /** The reads in file order. */
  public List<SAMRecord> sorted() {
    return reads.stream()
        .sorted(
            Comparator.comparing(SAMRecord::getReferenceIndex)
                .thenComparingInt(SAMRecord::getAlignmentStart))
        .toList();
  }

  /** Also writes {@code NAME.bai}. */
  public Path writeBam(Path file) {
    return write(file, factory().setCreateIndex(true).makeBAMWriter(header, true, file), sorted());
  }

  public Path writeCram(Path file, Path fasta) {
    return write(file, factory().makeCRAMWriter(header, true, file, fasta), sorted());
  }

  /** In the order of adding, and without an index. */
  public Path writeAsAdded(Path file, SAMFileHeader.SortOrder declared) {
    SAMFileHeader own = header.clone();
    own.setSortOrder(declared);
    SAMFileWriter writer = factory().makeBAMWriter(own, true, file);
    writer.setSortOrderChecking(false);
    return write(file, writer, reads);
  }

  private static SAMFileWriterFactory factory() {
    return new SAMFileWriterFactory().setCompressionLevel(1).setUseAsyncIo(false);
  }

  private static Path write(Path file, SAMFileWriter writer, List<SAMRecord> reads) {
    try (writer) {
      reads.forEach(writer::addAlignment);
    }
    return file;
  }
}
