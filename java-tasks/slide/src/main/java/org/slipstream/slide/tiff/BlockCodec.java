package org.slipstream.slide.tiff;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Set;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.slipstream.slide.image.Jpeg2000Decoder;
import org.slipstream.slide.image.JpegDecoder;
import org.slipstream.slide.image.WebpDecoder;

/** Undoes the compression and prediction of one directory's tiles or strips. */
final class BlockCodec {
  static final int UNCOMPRESSED = 1;
  private static final int LZW = 5;
  private static final int JPEG = 7;
  private static final int WEBP = 50001;
  private static final int PACKBITS = 32773;
  private static final Set<Integer> DEFLATE = Set.of(8, 32946);
  private static final Set<Integer> JPEG_2000 = Set.of(33003, 33004, 33005, 34712);

  private final int compression;
  private final int width;
  private final int height;
  private final int samples;
  private final int bits;
  private final boolean predicted;
  private final boolean bigEndian;
  private final byte[] jpegTables;
  private final JpegDecoder.Colours colours;

  BlockCodec(TiffDirectory directory, int width, int height, int samples) {
    this.width = width;
    this.height = height;
    this.samples = samples;
    compression = compressionOf(directory);
    bits = (int) directory.number(Tag.BITS_PER_SAMPLE, 1);
    predicted = directory.number(Tag.PREDICTOR, 1) == 2;
    bigEndian = directory.tiff().order() == ByteOrder.BIG_ENDIAN;
    jpegTables = directory.bytes(Tag.JPEG_TABLES);
    if (directory.number(Tag.PHOTOMETRIC, Tag.RGB) == Tag.YCBCR) {
      colours = JpegDecoder.Colours.YCBCR;
    } else {
      colours =
          TiffDialect.of(directory.tiff()) == TiffDialect.APERIO
              ? JpegDecoder.Colours.RGB
              : JpegDecoder.Colours.RGB_UNLESS_JFIF;
    }
  }

  static int compressionOf(TiffDirectory directory) {
    return (int) directory.number(Tag.COMPRESSION, UNCOMPRESSED);
  }

  static boolean isJpeg2000(TiffDirectory directory) {
    return JPEG_2000.contains(compressionOf(directory));
  }

  /** Whether both the compression and the colour model are ones that this class decodes. */
  static boolean canDecode(TiffDirectory directory) {
    int compression = compressionOf(directory);
    long colourModel = directory.number(Tag.PHOTOMETRIC, Tag.BLACK_IS_ZERO);
    if (compression == JPEG || compression == WEBP || isJpeg2000(directory)) {
      return colourModel <= Tag.PALETTE || colourModel == Tag.YCBCR;
    }
    return colourModel <= Tag.PALETTE
        && (DEFLATE.contains(compression)
            || Set.of(UNCOMPRESSED, LZW, PACKBITS).contains(compression));
  }

  int rowBytes() {
    return (int) (((long) width * samples * bits + 7) / 8);
  }

  /** One byte a sample; wider values stop at 255. Only the first {@code rows} need be stored. */
  byte[] decode(byte[] stored, int rows) throws IOException {
    if (compression == JPEG) {
      return JpegDecoder.decode(jpegTables, stored, colours, width, height, samples);
    }
    if (JPEG_2000.contains(compression)) {
      return Jpeg2000Decoder.decode(stored, width, height, samples);
    }
    if (compression == WEBP) {
      return WebpDecoder.decode(stored, width, height, samples);
    }
    byte[] raw = new byte[rowBytes() * height];
    if (expand(stored, raw) < rowBytes() * rows) {
      throw new IOException("its data ends early");
    }
    if (bits != 8) {
      return toBytes(raw);
    }
    for (int row = 0; predicted && row < rows; row++) {
      for (int at = row * rowBytes() + samples, end = (row + 1) * rowBytes(); at < end; at++) {
        raw[at] += raw[at - samples];
      }
    }
    return raw;
  }

  private int expand(byte[] stored, byte[] raw) throws IOException {
    if (compression == UNCOMPRESSED) {
      int length = Math.min(stored.length, raw.length);
      System.arraycopy(stored, 0, raw, 0, length);
      return length;
    }
    if (compression == LZW) {
      return Lzw.expand(stored, raw);
    }
    return compression == PACKBITS ? unpackBits(stored, raw) : inflate(stored, raw);
  }

  private static int inflate(byte[] stored, byte[] raw) throws IOException {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(stored);
      return inflater.inflate(raw);
    } catch (DataFormatException problem) {
      throw new IOException("invalid deflate data", problem);
    } finally {
      inflater.end();
    }
  }

  private static int unpackBits(byte[] stored, byte[] raw) {
    int written = 0;
    for (int at = 0; at + 1 < stored.length && written < raw.length; ) {
      int header = stored[at++];
      int count = Math.min(Math.abs(header) + 1, raw.length - written);
      if (header >= 0) {
        count = Math.min(count, stored.length - at);
        System.arraycopy(stored, at, raw, written, count);
        at += count;
        written += count;
      } else if (header != Byte.MIN_VALUE) {
        Arrays.fill(raw, written, written + count, stored[at++]);
        written += count;
      }
    }
    return written;
  }

  private byte[] toBytes(byte[] raw) {
    int perRow = width * samples;
    byte[] out = new byte[perRow * height];
    long[] previous = new long[samples];
    for (int row = 0; row < height; row++) {
      Arrays.fill(previous, 0);
      for (int i = 0; i < perRow; i++) {
        long value = sample(raw, row * rowBytes(), i);
        if (predicted) {
          value = value + previous[i % samples] & -1L >>> 64 - bits;
          previous[i % samples] = value;
        }
        out[row * perRow + i] = (byte) (value < 0 ? 255 : Math.min(value, 255));
      }
    }
    return out;
  }

  private long sample(byte[] raw, int rowStart, int index) {
    if (bits < 8) {
      int bit = index * bits;
      return raw[rowStart + bit / 8] >> 8 - bits - bit % 8 & (1 << bits) - 1;
    }
    int length = bits / 8;
    long value = 0;
    for (int i = 0; i < length; i++) {
      value = value << 8 | raw[rowStart + index * length + (bigEndian ? i : length - 1 - i)] & 0xff;
    }
    return value;
  }
}
