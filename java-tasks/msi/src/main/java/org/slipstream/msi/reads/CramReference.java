package org.slipstream.msi.reads;

import htsjdk.samtools.SAMSequenceRecord;
import htsjdk.samtools.cram.ref.CRAMReferenceSource;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;
import org.slipstream.msi.genome.Reference;

/** Gives the CRAM decoder the user's FASTA and nothing else: htsjdk's own source may download. */
record CramReference(Path cram, @Nullable Reference reference) implements CRAMReferenceSource {

  @Override
  public byte[] getReferenceBases(SAMSequenceRecord contig, boolean tryNameVariants) {
    return getReferenceBasesByRegion(contig, 0, contig.getSequenceLength());
  }

  @Override
  public byte[] getReferenceBasesByRegion(SAMSequenceRecord contig, int start, int length) {
    if (reference == null) {
      String origin = contig.getAttribute(SAMSequenceRecord.URI_TAG);
      throw new InputException(
          cram,
          "is a CRAM file, which needs the reference genome that it was written with"
              + (origin == null ? "" : " (" + origin + ")")
              + "; give it with --fasta");
    }
    int index = reference.contigs().indexOf(contig.getSequenceName());
    if (index < 0) {
      throw wrongReference("it lacks contig " + contig.getSequenceName());
    }
    return reference.bases(index, start, (long) start + length);
  }

  InputException wrongReference(String evidence) {
    return new InputException(
        cram,
        "was written with another reference genome than "
            + (reference == null ? "the one inside it" : reference.file())
            + ": "
            + evidence);
  }
}
