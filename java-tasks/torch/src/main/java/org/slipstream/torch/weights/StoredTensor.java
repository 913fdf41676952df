package org.slipstream.torch.weights;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;

/** A tensor whose elements are read only when they are wanted. */
public record StoredTensor(ElementType type, long[] shape, Content content) {
  /** The most that one tensor may take as float32: a Java buffer's limit. */
  public static final long MOST_ELEMENTS = (Integer.MAX_VALUE - 8) / Float.BYTES;

  /** The source of a tensor's elements. */
  @FunctionalInterface
  public interface Content {
    /** Fills the rest of a little-endian buffer with all elements, in row-major order. */
    void readInto(ByteBuffer target) throws IOException;
  }

  public static StoredTensor of(float[] values, long... shape) {
    StoredTensor tensor =
        new StoredTensor(ElementType.F32, shape, target -> target.asFloatBuffer().put(values));
    if (tensor.elements() != values.length) {
      throw new IllegalArgumentException(values.length + " values for " + Arrays.toString(shape));
    }
    return tensor;
  }

  /** A tensor whose elements lie side by side in a file, from an offset on. */
  static StoredTensor inFile(ElementType type, long[] shape, Path file, long offset) {
    return new StoredTensor(
        type,
        shape,
        target -> {
          try (FileChannel channel = FileChannel.open(file)) {
            channel.position(offset);
            while (target.hasRemaining()) {
              if (channel.read(target) < 0) {
                throw new EOFException("the file ends inside a tensor");
              }
            }
          }
        });
  }

  /** The product of the shape; {@code Long.MAX_VALUE} if that overflows. */
  public long elements() {
    double product = 1;
    for (long extent : shape) {
      product *= extent;
    }
    return (long) product;
  }

  ByteBuffer bytes() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(elements() * type.bytes()));
    content.readInto(bytes.order(ByteOrder.LITTLE_ENDIAN));
    return bytes.clear();
  }

  /** Fills a little-endian buffer of exactly the right size with the elements as float32. */
  void readFloats(ByteBuffer target) throws IOException {
    if (type == ElementType.F32) {
      content.readInto(target);
      return;
    }
    ByteBuffer stored = bytes();
    FloatBuffer floats = target.asFloatBuffer();
    while (stored.hasRemaining()) {
      floats.put(type.next(stored));
    }
  }
}
