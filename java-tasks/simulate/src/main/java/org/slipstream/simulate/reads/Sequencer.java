package org.slipstream.simulate.reads;

import static org.slipstream.simulate.reads.Fragment.READ_LENGTH;

import htsjdk.samtools.SAMFileHeader;
import htsjdk.samtools.SAMRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.slipstream.simulate.chance.Chance;

/** Reads the fragments around one repeat as aligned pairs, with errors that match the qualities. */
final class Sequencer {
  static final String READ_GROUP = "1";

  private static final byte HIGH_QUALITY = 37;
  private static final byte MIDDLE_QUALITY = 25;
  private static final byte LOW_QUALITY = 11;
  private static final double MIDDLE_ERROR = 0.00316;
  private static final double LOW_ERROR = 0.0794;
  private static final double HIGH_ERROR = 0.0002;
  private static final int LONGEST_GOOD_RUN = 28;

  private final SAMFileHeader header;
  private final Repeat repeat;
  private final byte[] reference;
  private final Chance chance;

  Sequencer(SAMFileHeader header, Panel panel, Repeat repeat, Chance chance) {
    this.header = header;
    this.repeat = repeat;
    this.reference = panel.bases(repeat.contig());
    this.chance = chance;
  }

  /** In coordinate order. */
  List<SAMRecord> read(List<Fragment> fragments) {
    List<SAMRecord> reads = new ArrayList<>(2 * fragments.size());
    for (Fragment fragment : fragments) {
      Alignment left = Alignment.of(fragment, fragment.start(), repeat);
      Alignment right = Alignment.of(fragment, fragment.mateStart(), repeat);
      String name = "sim:" + repeat.index() + ":" + reads.size() / 2;
      int mappingQuality = chance.happens(0.03) ? chance.between(20, 59) : 60;
      boolean leftIsFirst = chance.happens(0.5);
      for (boolean reverse : new boolean[] {false, true}) {
        SAMRecord read = reverse ? placed(right, left) : placed(left, right);
        read.setReadName(name);
        read.setMappingQuality(mappingQuality);
        read.setReadNegativeStrandFlag(reverse);
        read.setMateNegativeStrandFlag(!reverse);
        read.setFirstOfPairFlag(leftIsFirst != reverse);
        read.setSecondOfPairFlag(leftIsFirst == reverse);
        read.setDuplicateReadFlag(fragment.duplicate());
        read.setInferredInsertSize((reverse ? -1 : 1) * (right.end() - left.start()));
        callBases(read, trueBases(fragment, reverse ? fragment.mateStart() : fragment.start()));
        reads.add(read);
      }
    }
    reads.sort(Comparator.comparingInt(SAMRecord::getAlignmentStart));
    return reads;
  }

  private SAMRecord placed(Alignment own, Alignment mate) {
    SAMRecord read = new SAMRecord(header);
    read.setReadPairedFlag(true);
    read.setProperPairFlag(true);
    read.setReferenceIndex(repeat.contig());
    read.setAlignmentStart(own.start() + 1);
    read.setCigar(own.cigar());
    read.setMateReferenceIndex(repeat.contig());
    read.setMateAlignmentStart(mate.start() + 1);
    read.setAttribute("RG", READ_GROUP);
    return read;
  }

  private byte[] trueBases(Fragment fragment, int readStart) {
    int repeatEnd = fragment.repeatEnd(repeat);
    int gained = repeatEnd - repeat.end();
    String unit = repeat.unit();
    byte[] bases = new byte[READ_LENGTH];
    for (int i = 0; i < READ_LENGTH; i++) {
      int at = readStart + i;
      if (at < repeat.start()) {
        bases[i] = reference[at];
      } else if (at >= repeatEnd) {
        bases[i] = reference[at - gained];
      } else {
        bases[i] = (byte) unit.charAt((at - repeat.start()) % unit.length());
      }
    }
    return bases;
  }

  /** Qualities come in three bins, as from a NovaSeq. */
  private void callBases(SAMRecord read, byte[] bases) {
    byte[] qualities = new byte[READ_LENGTH];
    Arrays.fill(qualities, HIGH_QUALITY);
    if (chance.happens(HIGH_ERROR * READ_LENGTH)) {
      miscall(bases, chance.between(0, READ_LENGTH - 1));
    }
    for (int at = chance.between(0, LONGEST_GOOD_RUN);
        at < READ_LENGTH;
        at += chance.between(1, LONGEST_GOOD_RUN)) {
      boolean low = chance.happens(0.3);
      qualities[at] = low ? LOW_QUALITY : MIDDLE_QUALITY;
      if (chance.happens(low ? LOW_ERROR : MIDDLE_ERROR)) {
        miscall(bases, at);
      }
    }
    read.setReadBases(bases);
    read.setBaseQualities(qualities);
  }

  private void miscall(byte[] bases, int at) {
    bases[at] = Panel.BASES[("ACGT".indexOf(bases[at]) + chance.between(1, 3)) % 4];
  }
}
