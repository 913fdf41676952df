package org.slipstream.simulate.reads;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.slipstream.core.InputException;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.simulate.chance.Chance;

/** A random genome with one microsatellite in the middle of each stretch of equal length. */
public final class Panel {
  /** The shortest stretch that holds every fragment of its repeat. */
  private static final int CLOSEST_SPACING = 1200;

  static final int FLANK = 5;
  static final byte[] BASES = {'A', 'C', 'G', 'T'};

  private static final long MOST_BASES = 250_000_000;
  private static final int MOST_CONTIGS = 22;
  private static final int FEWEST_PER_CONTIG = 10;
  private static final int FASTA_LINE = 60;
  private static final List<String> DINUCLEOTIDES = List.of("CA", "GT", "AC", "TG", "AT", "GA");
  private static final List<String> LONGER_UNITS = List.of("CAG", "AAT", "TTG", "AAAG", "GATA");

  private final long seed;
  private final int spacing;
  private final List<byte[]> contigs = new ArrayList<>();
  private final List<Repeat> repeats = new ArrayList<>();

  public Panel(long seed, int loci) {
    this(seed, loci, CLOSEST_SPACING);
  }

  /** A wide {@code spacing}, in bases, leaves room for reads that lie far from every locus. */
  public Panel(long seed, int loci, int spacing) {
    if (loci < 1 || spacing < CLOSEST_SPACING || (long) loci * spacing > MOST_BASES) {
      throw new InputException(
          String.format(
              "a panel needs a locus, %d bases or more between loci and at most %d bases in all",
              CLOSEST_SPACING, MOST_BASES));
    }
    this.seed = seed;
    this.spacing = spacing;
    int perContig = Math.max(FEWEST_PER_CONTIG, (loci + MOST_CONTIGS - 1) / MOST_CONTIGS);
    while (repeats.size() < loci) {
      addContig(Math.min(perContig, loci - repeats.size()));
    }
  }

  static String contigName(int contig) {
    return Integer.toString(contig + 1);
  }

  /** In genome order. */
  public List<Repeat> repeats() {
    return List.copyOf(repeats);
  }

  long seed() {
    return seed;
  }

  int spacing() {
    return spacing;
  }

  int contigCount() {
    return contigs.size();
  }

  byte[] bases(int contig) {
    return contigs.get(contig);
  }

  private void addContig(int loci) {
    byte[] bases = new byte[loci * spacing];
    Chance chance = new Chance(seed, "contig", contigs.size());
    for (int i = 0; i < bases.length; i++) {
      bases[i] = BASES[(int) chance.bits() & 3];
    }
    for (int i = 0; i < loci; i++) {
      Repeat repeat = drawRepeat(i * spacing + spacing / 2);
      plant(repeat, bases, chance);
      repeats.add(repeat);
    }
    contigs.add(bases);
  }

  /** Mostly A and T homopolymers, as in MSI panels. */
  private Repeat drawRepeat(int start) {
    Chance chance = new Chance(seed, "repeat", repeats.size());
    double kind = chance.uniform(0, 1);
    String unit;
    int copies;
    if (kind < 0.75) {
      unit = chance.happens(0.5) ? "A" : "T";
      copies = chance.between(10, 27);
    } else if (kind < 0.92) {
      unit = DINUCLEOTIDES.get(chance.between(0, DINUCLEOTIDES.size() - 1));
      copies = chance.between(7, 17);
    } else {
      unit = LONGER_UNITS.get(chance.between(0, LONGER_UNITS.size() - 1));
      copies = chance.between(5, 9);
    }
    return new Repeat(repeats.size(), contigs.size(), start, unit, copies);
  }

  private static void plant(Repeat repeat, byte[] bases, Chance chance) {
    byte[] tract = repeat.unit().repeat(repeat.copies()).getBytes(StandardCharsets.US_ASCII);
    System.arraycopy(tract, 0, bases, repeat.start(), tract.length);
    // Neither neighbour may continue the repeat.
    while (bases[repeat.start() - 1] == tract[tract.length - 1]) {
      bases[repeat.start() - 1] = BASES[chance.between(0, 3)];
    }
    while (bases[repeat.end()] == tract[0]) {
      bases[repeat.end()] = BASES[chance.between(0, 3)];
    }
  }

  /** Writes the FASTA and its {@code .fai} index. */
  public void writeReference(Path fasta) {
    StringBuilder index = new StringBuilder();
    AtomicFiles.writeBytes(fasta, out -> writeContigs(out, index));
    AtomicFiles.writeText(
        fasta.resolveSibling(fasta.getFileName() + ".fai"), out -> out.append(index));
  }

  private void writeContigs(OutputStream out, StringBuilder index) throws IOException {
    long offset = 0;
    for (int contig = 0; contig < contigs.size(); contig++) {
      byte[] title = (">" + contigName(contig) + "\n").getBytes(StandardCharsets.US_ASCII);
      byte[] bases = bases(contig);
      out.write(title);
      offset += title.length;
      index.append(line(contigName(contig), bases.length, offset, FASTA_LINE, FASTA_LINE + 1));
      for (int at = 0; at < bases.length; at += FASTA_LINE) {
        int length = Math.min(FASTA_LINE, bases.length - at);
        out.write(bases, at, length);
        out.write('\n');
        offset += length + 1;
      }
    }
  }

  /** Writes the classic MSIsensor list, which mSINGSlw and MiMSI read too. */
  public void writeLoci(Path list) {
    AtomicFiles.writeText(
        list,
        out -> {
          out.write(
              "chromosome\tlocation\trepeat_unit_length\trepeat_unit_binary\trepeat_times"
                  + "\tleft_flank_binary\tright_flank_binary\trepeat_unit_bases"
                  + "\tleft_flank_bases\tright_flank_bases\n");
          for (Repeat repeat : repeats) {
            out.write(listLine(repeat));
          }
        });
  }

  private String listLine(Repeat repeat) {
    byte[] bases = bases(repeat.contig());
    String left = new String(bases, repeat.start() - FLANK, FLANK, StandardCharsets.US_ASCII);
    String right = new String(bases, repeat.end(), FLANK, StandardCharsets.US_ASCII);
    return line(
        repeat.contigName(),
        repeat.start(),
        repeat.unit().length(),
        base4(repeat.unit()),
        repeat.copies(),
        base4(left),
        base4(right),
        repeat.unit(),
        left,
        right);
  }

  private static int base4(String bases) {
    return bases.chars().reduce(0, (number, base) -> 4 * number + "ACGT".indexOf(base));
  }

  private static String line(Object... cells) {
    StringBuilder line = new StringBuilder();
    for (Object cell : cells) {
      line.append(line.length() == 0 ? "" : "\t").append(cell);
    }
    return line.append('\n').toString();
  }
}
