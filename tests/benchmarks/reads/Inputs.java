import htsjdk.samtools.SAMFileHeader;
import htsjdk.samtools.SAMFileWriter;
import htsjdk.samtools.SAMFileWriterFactory;
import htsjdk.samtools.SAMRecord;
import htsjdk.samtools.SAMSequenceRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.slipstream.simulate.reads.Panel;
import org.slipstream.simulate.reads.ReadSimulator;
import org.slipstream.simulate.reads.Specimen;

/** Writes a simulated input of the speed and memory benchmarks. Arguments: FOLDER NAME. */
public final class Inputs {
  private static final int MILLION_LOCI = 1_000_000;
  private static final int READ_LENGTH = 400;
  private static final int READ_SPACING = 20;

  public static void main(String[] args) {
    Path folder = Path.of(args[0], args[1]);
    switch (args[1]) {
      case "exome" -> panel(folder, new Panel(1, 20_000, 3000), 80, 140);
      case "genome" -> panel(folder, new Panel(1, 8000, 10_000), 10, 1500);
      case "scan" -> new Panel(1, 83_334).writeReference(folder.resolve("genome.fa"));
      case "million" -> million(folder);
      default -> throw new IllegalArgumentException("no such input: " + args[1]);
    }
  }

  private static void panel(Path folder, Panel panel, int depth, int offLocusReads) {
    panel.writeLoci(folder.resolve("loci.tsv"));
    panel.writeReference(folder.resolve("genome.fa"));
    long reads =
        new ReadSimulator(panel, Specimen.tumor(1, "p1", true, 0.4, depth))
            .writeBam(folder.resolve("tumor.bam"), offLocusReads);
    System.out.println(folder + ": " + reads + " reads");
  }

  /** A homopolymer every 36 bases, all of them covered, by reads that copy the genome. */
  private static void million(Path folder) {
    Random random = new Random(1);
    StringBuilder genome = new StringBuilder();
    for (int locus = 0; locus < MILLION_LOCI; locus++) {
      genome.append('C');
      random.ints(22, 0, 4).forEach(base -> genome.append("ACGT".charAt(base)));
      genome.append('G').append("A".repeat(12));
    }
    try {
      Files.createDirectories(folder);
      Files.writeString(folder.resolve("genome.fa"), ">1\n" + genome + "CGTCGTC\n");
    } catch (IOException problem) {
      throw new IllegalStateException(problem);
    }
    SAMFileHeader header = new SAMFileHeader();
    header.setSortOrder(SAMFileHeader.SortOrder.coordinate);
    header.addSequence(new SAMSequenceRecord("1", genome.length() + 7));
    SAMFileWriterFactory factory =
        new SAMFileWriterFactory().setCreateIndex(true).setCompressionLevel(1);
    for (int sample = 0; sample < 2; sample++) {
      Path bam = folder.resolve("sample" + sample + ".bam");
      try (SAMFileWriter writer = factory.makeBAMWriter(header, true, bam)) {
        for (int at = 0; at + READ_LENGTH <= genome.length(); at += READ_SPACING + 3 * sample) {
          SAMRecord read = new SAMRecord(header);
          read.setReadName(sample + ":" + at);
          read.setReferenceIndex(0);
          read.setAlignmentStart(at + 1);
          read.setCigarString(READ_LENGTH + "M");
          read.setReadString(genome.substring(at, at + READ_LENGTH));
          writer.addAlignment(read);
        }
      }
    }
  }
}
