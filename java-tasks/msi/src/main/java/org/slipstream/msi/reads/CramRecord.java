package org.slipstream.msi.reads;

import htsjdk.samtools.CigarOperator;
import htsjdk.samtools.SAMRecord;
import java.nio.charset.StandardCharsets;

/** A record that htsjdk has decoded. */
record CramRecord(SAMRecord record, EqualSigns equalSigns) implements AlignedRead {

  @Override
  public int start() {
    return record.getAlignmentStart() - 1;
  }

  @Override
  public int end() {
    return Math.max(start() + 1, record.getAlignmentEnd());
  }

  @Override
  public int flags() {
    return record.getFlags();
  }

  @Override
  public int mappingQuality() {
    return record.getMappingQuality();
  }

  @Override
  public int cigarSize() {
    return record.getCigarLength();
  }

  @Override
  public int cigarOperator(int element) {
    return CigarOperator.enumToBinary(record.getCigar().getCigarElement(element).getOperator());
  }

  @Override
  public int cigarLength(int element) {
    return record.getCigar().getCigarElement(element).getLength();
  }

  @Override
  public String bases() {
    String stored = new String(record.getReadBases(), StandardCharsets.ISO_8859_1);
    return equalSigns.restore(stored, record.getReferenceIndex(), this);
  }

  @Override
  public long nameHash() {
    byte[] name = record.getReadName().getBytes(StandardCharsets.ISO_8859_1);
    return Bytes.hashName(name, 0, name.length);
  }
}
