package org.slipstream.slide.dicom;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.stream.LongStream;
import org.slipstream.slide.Level;
import org.slipstream.slide.PixelSize;
import org.slipstream.slide.RgbImage;
import org.slipstream.slide.block.BinaryFile;
import org.slipstream.slide.block.BlockGrid;
import org.slipstream.slide.image.JpegDecoder;

/** The JPEG frames of one fully tiled DICOM level. Of several focal planes, the first is read. */
final class DicomFrames {
  private static final int ITEM_HEADER = 8;

  private DicomFrames() {}

  /** Empty if the frames cannot be told apart, as when each is split and no table lists them. */
  static Optional<BlockGrid> grid(DicomFile header, BinaryFile file) {
    Level size =
        Level.base(
            header.path(),
            header.number(DicomFile.TOTAL_COLUMNS),
            header.number(DicomFile.TOTAL_ROWS));
    long frameWidth = header.number(DicomFile.COLUMNS);
    long frameHeight = header.number(DicomFile.ROWS);
    if (Math.min(frameWidth, frameHeight) < 1
        || Math.max(frameWidth, frameHeight) > Level.LONGEST_SIDE
        || frameWidth * frameHeight * RgbImage.CHANNELS > BlockGrid.MOST_BLOCK_BYTES) {
      throw file.damaged("it claims frames of " + frameWidth + " x " + frameHeight + " pixels");
    }
    int width = (int) frameWidth;
    int height = (int) frameHeight;
    int columns = (size.width() - 1) / width + 1;
    long needed = (long) columns * ((size.height() - 1) / height + 1);
    long frames = (long) PixelSize.parse(header.text(DicomFile.FRAMES)).orElse(1);
    if (frames < needed) {
      throw file.damaged(
          "it claims to be "
              + size.width()
              + " x "
              + size.height()
              + " pixels but has only "
              + frames
              + " of the "
              + needed
              + " frames that needs");
    }
    long[] starts = frameStarts(header, file);
    if (starts.length != frames + 1) {
      return Optional.empty();
    }
    JpegDecoder.Colours colours =
        header.text(DicomFile.PHOTOMETRIC).equals("RGB")
            ? JpegDecoder.Colours.RGB
            : JpegDecoder.Colours.YCBCR;
    return Optional.of(
        new BlockGrid(
            size.width(),
            size.height(),
            width,
            height,
            RgbImage.CHANNELS,
            (column, row) -> {
              int frame = row * columns + column;
              return JpegDecoder.decode(
                  new byte[0],
                  joinFragments(file, starts[frame], starts[frame + 1]),
                  colours,
                  width,
                  height,
                  RgbImage.CHANNELS);
            }));
  }

  /** The position of each frame's first item, and last the end of the final frame. */
  private static long[] frameStarts(DicomFile header, BinaryFile file) {
    long tableLength = itemLength(file, header.pixelsAt());
    ByteBuffer table =
        file.read(header.pixelsAt() + ITEM_HEADER, tableLength, ByteOrder.LITTLE_ENDIAN);
    long first = header.pixelsAt() + ITEM_HEADER + tableLength;
    LongStream.Builder starts = LongStream.builder();
    long at = first;
    while (table.remaining() >= Integer.BYTES) {
      at = first + Integer.toUnsignedLong(table.getInt());
      starts.add(at);
    }
    for (long length = itemLength(file, at); length >= 0; length = itemLength(file, at)) {
      if (tableLength == 0) {
        starts.add(at);
      }
      at += ITEM_HEADER + length;
    }
    return starts.add(at).build().toArray();
  }

  /** Negative where the items end. */
  private static long itemLength(BinaryFile file, long position) {
    ByteBuffer head = file.read(position, ITEM_HEADER, ByteOrder.LITTLE_ENDIAN);
    return DicomFile.tag(head) == DicomFile.ITEM ? Integer.toUnsignedLong(head.getInt()) : -1;
  }

  private static byte[] joinFragments(BinaryFile file, long start, long end) throws IOException {
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    for (long at = start; at < end; ) {
      long length = itemLength(file, at);
      if (length < 0 || at + ITEM_HEADER + length > end) {
        throw new IOException("the frame's fragments are damaged");
      }
      frame.writeBytes(file.bytes(at + ITEM_HEADER, length));
      at += ITEM_HEADER + length;
    }
    return frame.toByteArray();
  }
}
