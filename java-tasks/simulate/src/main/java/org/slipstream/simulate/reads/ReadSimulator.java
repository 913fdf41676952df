package org.slipstream.simulate.reads;

import htsjdk.samtools.SAMFileHeader;
import htsjdk.samtools.SAMFileWriter;
import htsjdk.samtools.SAMFileWriterFactory;
import htsjdk.samtools.SAMReadGroupRecord;
import htsjdk.samtools.SAMSequenceRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.slipstream.core.io.PendingFile;

/**
 * Sequences a specimen over a panel. The reads depend on nothing but those two.
 *
 * <pre>{@code
 * Panel panel = new Panel(1, 50);
 * new ReadSimulator(panel, Specimen.tumor(1, "p1", true, 0.1, 200)).writeBam(bam);
 * }</pre>
 */
public final class ReadSimulator {
  private static final int COMPRESSION_LEVEL = 2;

  private final Panel panel;
  private final Specimen specimen;
  private final Library library;

  public ReadSimulator(Panel panel, Specimen specimen) {
    this.panel = panel;
    this.specimen = specimen;
    library = new Library(panel, specimen);
  }

  /**
   * For each number of copies of the unit, how many reads of the BAM hold the whole repeat and both
   * flanks, duplicates not counted. This is the truth before sequencing errors, and far quicker
   * than writing the reads.
   */
  public int[] spanningReads(Repeat repeat) {
    int[] reads = new int[Library.LONGEST_REPEAT + 1];
    for (Fragment fragment : library.captured(repeat)) {
      if (!fragment.duplicate()) {
        reads[fragment.copies()] += fragment.spans(fragment.start(), repeat) ? 1 : 0;
        reads[fragment.copies()] += fragment.spans(fragment.mateStart(), repeat) ? 1 : 0;
      }
    }
    return reads;
  }

  /** Writes a sorted BAM and, beside it, {@code NAME.bam.bai}. Returns the number of reads. */
  public long writeBam(Path bam) {
    return writeBam(bam, 0);
  }

  /** Also scatters {@code offLocusReads} reads over the stretch around each locus. */
  public long writeBam(Path bam, int offLocusReads) {
    try (PendingFile pending = new PendingFile(bam)) {
      // htsjdk names the index after the file that it writes.
      Path index = pending.path().resolveSibling(pending.path().getFileName() + ".bai");
      try {
        long reads = writeReads(pending.path(), offLocusReads);
        pending.commit();
        Files.move(
            index, bam.resolveSibling(bam.getFileName() + ".bai"), StandardCopyOption.ATOMIC_MOVE);
        return reads;
      } finally {
        Files.deleteIfExists(index);
      }
    } catch (IOException problem) {
      throw PendingFile.cannotWrite(bam, problem);
    }
  }

  private long writeReads(Path bam, int offLocusReads) {
    SAMFileHeader header = header();
    long reads = 0;
    try (SAMFileWriter writer =
        new SAMFileWriterFactory()
            .setCreateIndex(true)
            .setUseAsyncIo(false)
            .setCompressionLevel(COMPRESSION_LEVEL)
            .makeBAMWriter(header, true, bam)) {
      for (Repeat repeat : panel.repeats()) {
        List<Fragment> fragments = new ArrayList<>(library.captured(repeat));
        fragments.addAll(library.offLocus(repeat, offLocusReads));
        new Sequencer(header, panel, repeat, library.chance("sequencer", repeat.index()))
            .read(fragments)
            .forEach(writer::addAlignment);
        reads += 2L * fragments.size();
      }
    }
    return reads;
  }

  private SAMFileHeader header() {
    SAMFileHeader header = new SAMFileHeader();
    header.setSortOrder(SAMFileHeader.SortOrder.coordinate);
    for (int contig = 0; contig < panel.contigCount(); contig++) {
      header.addSequence(
          new SAMSequenceRecord(Panel.contigName(contig), panel.bases(contig).length));
    }
    SAMReadGroupRecord group = new SAMReadGroupRecord(Sequencer.READ_GROUP);
    group.setSample(specimen.name());
    group.setPlatform("ILLUMINA");
    header.addReadGroup(group);
    header.addComment("Simulated by Slipstream");
    return header;
  }
}
