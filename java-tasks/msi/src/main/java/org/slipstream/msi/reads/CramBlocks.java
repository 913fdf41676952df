package org.slipstream.msi.reads;

import htsjdk.samtools.cram.common.CRAMVersion;
import htsjdk.samtools.cram.io.ITF8;
import htsjdk.samtools.cram.structure.ContainerHeader;
import java.io.ByteArrayInputStream;

/**
 * The decoder sets aside whatever size a block claims, and verifies its checksum only afterwards.
 */
final class CramBlocks {
  private static final int METHOD_AND_TYPE_BYTES = 2;

  private CramBlocks() {}

  /** Throws {@link IllegalArgumentException} if a block claims more than its container holds. */
  static void requireWithin(byte[] container, CRAMVersion version) {
    ByteArrayInputStream in = new ByteArrayInputStream(container);
    for (int left = new ContainerHeader(version, in).getBlockCount(); left > 0; left--) {
      in.skip(METHOD_AND_TYPE_BYTES);
      ITF8.readUnsignedITF8(in); // the content's id
      int stored = ITF8.readUnsignedITF8(in);
      ITF8.readUnsignedITF8(in); // the unpacked size
      if (stored < 0 || stored > in.available()) {
        throw new IllegalArgumentException("a block is larger than its container");
      }
      in.skip(stored + (version.getMajor() >= 3 ? Integer.BYTES : 0));
      if (in.available() == 0) {
        return;
      }
    }
  }
}
