package org.slipstream.slide.image;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.slide.RgbImage;

/** Encodes pictures as JPEG and PNG. */
public final class Pictures {
  private static final int PREVIEW_QUALITY = 90;
  private static final ThreadLocal<ImageWriter> JPEG =
      ThreadLocal.withInitial(() -> ImageIO.getImageWritersByFormatName("jpeg").next());

  private Pictures() {}

  /** Baseline JPEG with 4:2:0 chroma; quality is from 1 to 100. */
  public static byte[] jpeg(RgbImage image, int quality) {
    ImageWriter writer = JPEG.get();
    ImageWriteParam settings = writer.getDefaultWriteParam();
    settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    settings.setCompressionQuality(quality / 100f);
    return encode(writer, settings, image);
  }

  public static byte[] png(RgbImage image) {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    return encode(writer, writer.getDefaultWriteParam(), image);
  }

  /** PNG if the file's name ends in {@code .png}, else JPEG. */
  public static byte[] encode(Path file, RgbImage image) {
    return file.toString().endsWith(".png") ? png(image) : jpeg(image, PREVIEW_QUALITY);
  }

  /** Writes what {@link #encode(Path, RgbImage)} gives. */
  public static void write(Path file, RgbImage image) {
    AtomicFiles.writeBytes(file, out -> out.write(encode(file, image)));
  }

  private static byte[] encode(ImageWriter writer, ImageWriteParam settings, RgbImage image) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(image.asBufferedImage(), null, null), settings);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
    return bytes.toByteArray();
  }
}
