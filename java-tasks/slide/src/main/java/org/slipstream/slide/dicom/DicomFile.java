package org.slipstream.slide.dicom;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.slipstream.slide.block.BinaryFile;

/**
 * The attributes of one DICOM file that place its frames in a slide, and where those frames lie.
 */
final class DicomFile {
  static final int TRANSFER_SYNTAX = 0x0002_0010;
  static final int IMAGE_TYPE = 0x0008_0008;
  static final int MANUFACTURER = 0x0008_0070;
  static final int MODEL = 0x0008_1090;
  static final int SERIES = 0x0020_000e;
  static final int CONCATENATION = 0x0020_9161;
  static final int ORGANISATION = 0x0020_9311;
  static final int SAMPLES = 0x0028_0002;
  static final int PHOTOMETRIC = 0x0028_0004;

  static final int FRAMES = 0x0028_0008;
  static final int ROWS = 0x0028_0010;
  static final int COLUMNS = 0x0028_0011;
  static final int PIXEL_SPACING = 0x0028_0030;
  static final int BITS = 0x0028_0100;
  static final int TOTAL_COLUMNS = 0x0048_0006;
  static final int TOTAL_ROWS = 0x0048_0007;
  static final int ITEM = 0xfffe_e000;
  static final long UNDEFINED_LENGTH = 0xffff_ffffL;

  private static final int OPTICAL_PATHS = 0x0048_0105;
  private static final int ICC_PROFILE = 0x0028_2000;
  private static final int SHARED_GROUPS = 0x5200_9229;
  private static final int PER_FRAME_GROUPS = 0x5200_9230;
  private static final int PIXEL_DATA = 0x7fe0_0010;
  private static final int END_OF_SEQUENCE = 0xfffe_e0dd;
  private static final int MAGIC_AT = 128;
  private static final int LONGEST_KEPT_VALUE = 256;
  private static final String IMPLICIT_SYNTAX = "1.2.840.10008.1.2";
  private static final Set<String> LONG_FORMS =
      Set.of("OB", "OD", "OF", "OL", "OV", "OW", "SQ", "SV", "UC", "UN", "UR", "UT", "UV");

  private final Path path;
  private final Map<Integer, ByteBuffer> values = new HashMap<>();
  private long pixelsAt = -1;
  private long pixelsLength;
  private long profileAt;
  private long profileLength;

  DicomFile(Path path) {
    this.path = path;
    try (BinaryFile file = new BinaryFile(path)) {
      scan(file);
    }
  }

  static boolean hasMagic(byte[] start) {
    return new String(start, StandardCharsets.ISO_8859_1).startsWith("DICM", MAGIC_AT);
  }

  static int tag(ByteBuffer bytes) {
    return Integer.rotateLeft(bytes.getInt(), 16);
  }

  /** Reads up to the pixels. Of the sequences, only those with the spacing and profile matter. */
  private void scan(BinaryFile file) {
    long at = MAGIC_AT + 4;
    int depth = 0;
    int topLevelTag = 0;
    while (at < file.size()) {
      ByteBuffer head = file.read(at, 8, ByteOrder.LITTLE_ENDIAN);
      int tag = tag(head);
      at += 8;
      if (tag >>> 16 == ITEM >>> 16) {
        depth -= tag == END_OF_SEQUENCE ? 1 : 0;
        continue;
      }
      if (tag >>> 16 != 2 && text(TRANSFER_SYNTAX).equals(IMPLICIT_SYNTAX)
          || tag == PER_FRAME_GROUPS && !isFullyTiled()) {
        return;
      }
      String form = new String(head.array(), 4, 2, StandardCharsets.ISO_8859_1);
      long length = Short.toUnsignedInt(head.getShort(6));
      if (LONG_FORMS.contains(form)) {
        length = Integer.toUnsignedLong(file.read(at, 4, ByteOrder.LITTLE_ENDIAN).getInt());
        at += 4;
      }
      if (depth == 0 && tag == PIXEL_DATA) {
        pixelsAt = at;
        pixelsLength = length;
        return;
      }
      topLevelTag = depth == 0 && Integer.compareUnsigned(tag, topLevelTag) > 0 ? tag : topLevelTag;
      if (length == UNDEFINED_LENGTH && !form.equals("SQ")) {
        // An icon's fragments or a private sequence in implicit form: leave the file to OpenSlide.
        return;
      } else if (length == UNDEFINED_LENGTH) {
        depth++;
      } else if (!form.equals("SQ")
          || topLevelTag != SHARED_GROUPS && topLevelTag != OPTICAL_PATHS) {
        if (tag == ICC_PROFILE && profileLength == 0) {
          profileAt = at;
          profileLength = length;
        }
        if (length <= LONGEST_KEPT_VALUE && (depth == 0 || tag == PIXEL_SPACING)) {
          values.putIfAbsent(tag, file.read(at, length, ByteOrder.LITTLE_ENDIAN));
        }
        file.requireRange(at, length);
        at += length;
      }
    }
  }

  Path path() {
    return path;
  }

  /** Empty if absent. */
  String text(int tag) {
    ByteBuffer value = values.get(tag);
    return value == null ? "" : new String(value.array(), StandardCharsets.ISO_8859_1).trim();
  }

  /** A binary number of two or four bytes; 0 if absent. */
  long number(int tag) {
    ByteBuffer value = values.getOrDefault(tag, ByteBuffer.allocate(2));
    if (value.capacity() == 4) {
      return Integer.toUnsignedLong(value.getInt(0));
    }
    return value.capacity() == 2 ? Short.toUnsignedInt(value.getShort(0)) : 0;
  }

  /** Empty if there is none. */
  byte[] iccProfile() {
    try (BinaryFile file = new BinaryFile(path)) {
      return file.bytes(profileAt, profileLength);
    }
  }

  boolean isFullyTiled() {
    return text(ORGANISATION).equals("TILED_FULL");
  }

  /** Where the value of the pixel data starts, or -1 if it was not reached. */
  long pixelsAt() {
    return pixelsAt;
  }

  long pixelsLength() {
    return pixelsLength;
  }
}
