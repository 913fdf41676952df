package org.slipstream.slide.image;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.IOException;
import java.nio.ByteBuffer;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import org.jspecify.annotations.Nullable;
import org.slipstream.slide.RgbImage;

/**
 * Decodes the JPEG blocks of slide files, whose colour model is often stated outside the stream.
 */
public final class JpegDecoder {
  private static final int START_OF_IMAGE = 0xd8;
  private static final int START_OF_SCAN = 0xda;
  private static final int JFIF = 0xe0;
  private static final int ADOBE = 0xee;
  private static final int LAST_APPLICATION_MARKER = 0xef;
  private static final byte[] ADOBE_HEADER = {
    -1, (byte) START_OF_IMAGE, -1, (byte) ADOBE, 0, 14, 'A', 'd', 'o', 'b', 'e', 0, 100, 0, 0, 0, 0
  };
  private static final ThreadLocal<JpegDecoder> PER_THREAD =
      ThreadLocal.withInitial(JpegDecoder::new);

  /** What the container says of the stream's three components. */
  public enum Colours {
    YCBCR,
    RGB,
    /** Bio-Formats and others label ordinary JFIF streams as RGB. */
    RGB_UNLESS_JFIF
  }

  private final ImageReader reader = ImageIO.getImageReadersByFormatName("jpeg").next();
  private @Nullable String warning;

  private JpegDecoder() {
    reader.addIIOReadWarningListener((source, text) -> warning = text);
  }

  /**
   * Decodes one block into a new array of the given size.
   *
   * @param tables TIFF's shared JPEGTables, or an empty array
   * @throws IOException also for damage that libjpeg would paint over with grey
   */
  public static byte[] decode(
      byte[] tables, byte[] stream, Colours colours, int width, int height, int channels)
      throws IOException {
    byte[] whole = standalone(tables, stream, colours);
    return PER_THREAD.get().read(whole, width, height, channels);
  }

  private byte[] read(byte[] stream, int width, int height, int channels) throws IOException {
    BufferedImage target =
        channels == 1
            ? new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY)
            : RgbImage.black(width, height).asBufferedImage();
    warning = null;
    try {
      reader.setInput(new ByteImageInput(stream), true, true);
      if (reader.getWidth(0) > width + 15 || reader.getHeight(0) > height + 15) {
        throw new IOException("the JPEG is larger than its tile");
      }
      ImageReadParam settings = reader.getDefaultReadParam();
      settings.setDestination(target);
      reader.read(0, settings);
    } catch (IllegalArgumentException | IndexOutOfBoundsException problem) {
      throw new IOException("the JPEG does not fit its tile", problem);
    }
    if (warning != null) {
      throw new IOException(warning);
    }
    return ((DataBufferByte) target.getRaster().getDataBuffer()).getData();
  }

  /**
   * Joins tables and stream, with an Adobe marker that names the colours in place of all others.
   */
  private static byte[] standalone(byte[] tables, byte[] stream, Colours colours)
      throws IOException {
    if (stream.length < 4 || stream[0] != -1 || (stream[1] & 0xff) != START_OF_IMAGE) {
      throw new IOException("not a JPEG stream");
    }
    ByteBuffer out = ByteBuffer.allocate(ADOBE_HEADER.length + 1 + tables.length + stream.length);
    out.put(ADOBE_HEADER).put((byte) 0);
    if (tables.length > 4) {
      out.put(tables, 2, tables.length - 4);
    }
    boolean ycbcr = colours == Colours.YCBCR;
    int declared = -1;
    int at = 2;
    while (at + 4 <= stream.length
        && stream[at] == -1
        && (stream[at + 1] & 0xff) != START_OF_SCAN) {
      int marker = stream[at + 1] & 0xff;
      int length = marker == 0xff ? 1 : 2 + ((stream[at + 2] & 0xff) << 8 | stream[at + 3] & 0xff);
      if (at + length > stream.length) {
        throw new IOException("the JPEG header is cut short");
      }
      boolean subsampled =
          marker >= 0xc0 && marker <= 0xc2 && length >= 19 && stream[at + 11] != stream[at + 14];
      ycbcr |= subsampled || marker == JFIF && colours == Colours.RGB_UNLESS_JFIF;
      declared = marker == ADOBE && length >= 16 ? stream[at + 15] : declared;
      if (marker < JFIF || marker > LAST_APPLICATION_MARKER) {
        out.put(stream, at, length);
      }
      at += length;
    }
    // The encoder's own word outranks a container that was rewritten around it.
    ycbcr = declared < 0 ? ycbcr : declared != 0;
    return out.put(stream, at, stream.length - at)
        .put(ADOBE_HEADER.length, (byte) (ycbcr ? 1 : 0))
        .array();
  }
}
