package org.slipstream.slide.image;

import com.github.jaiimageio.jpeg2000.impl.J2KImageReaderSpi;
import java.awt.image.Raster;
import java.io.IOException;
import javax.imageio.ImageReader;
import org.slipstream.core.Internal;

/** Decodes JPEG 2000 blocks of the formats that OpenSlide does not read. */
public final class Jpeg2000Decoder {
  /** The message for a sound stream of a kind that is not decoded. */
  @Internal public static final String SUBSAMPLED = "JPEG 2000 with subsampled colour";

  private Jpeg2000Decoder() {}

  /** Decodes one block of eight-bit samples into a new array of the given size. */
  public static byte[] decode(byte[] stream, int width, int height, int channels)
      throws IOException {
    ImageReader reader = new J2KImageReaderSpi().createReaderInstance();
    try {
      reader.setInput(new Jpeg2000Input(stream, width, height, channels), true, true);
      Raster raster = reader.read(0).getRaster();
      if (raster.getNumBands() != channels) {
        throw new IOException("the JPEG 2000 image has " + raster.getNumBands() + " channels");
      }
      byte[] block = new byte[width * height * channels];
      int[] row = new int[raster.getWidth() * channels];
      for (int y = 0; y < raster.getHeight(); y++) {
        raster.getPixels(0, y, raster.getWidth(), 1, row);
        for (int i = 0; i < row.length; i++) {
          block[y * width * channels + i] = (byte) row[i];
        }
      }
      return block;
    } catch (VirtualMachineError problem) {
      throw problem;
    } catch (RuntimeException | Error problem) {
      // Offsets past the end fail unchecked, and JJ2000 reports bad streams with plain Errors.
      throw new IOException("invalid JPEG 2000 stream", problem);
    } finally {
      reader.dispose();
    }
  }
}
