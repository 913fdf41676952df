package org.slipstream.slide.image;

import com.twelvemonkeys.imageio.plugins.webp.WebPImageReaderSpi;
import java.awt.image.BufferedImage;
import java.io.IOException;
import javax.imageio.ImageReader;
import org.slipstream.core.Internal;

/** Decodes a TIFF's WebP blocks. */
@Internal
public final class WebpDecoder {
  private WebpDecoder() {}

  /** Decodes one block into a new array of the given size; a fourth channel is alpha. */
  public static byte[] decode(byte[] stream, int width, int height, int channels)
      throws IOException {
    ImageReader reader = new WebPImageReaderSpi().createReaderInstance(null);
    try {
      reader.setInput(new ByteImageInput(stream), true, true);
      if (reader.getWidth(0) > width || reader.getHeight(0) > height) {
        throw new IOException("the WebP image is larger than its tile");
      }
      BufferedImage image = reader.read(0);
      byte[] block = new byte[width * height * channels];
      int[] row = new int[image.getWidth()];
      for (int y = 0; y < image.getHeight(); y++) {
        image.getRGB(0, y, row.length, 1, row, 0, row.length);
        for (int i = 0; i < row.length * channels; i++) {
          block[y * width * channels + i] =
              (byte) Integer.rotateRight(row[i / channels], 16 - 8 * (i % channels));
        }
      }
      return block;
    } catch (RuntimeException problem) {
      throw new IOException("invalid WebP stream", problem);
    } finally {
      reader.dispose();
    }
  }
}
