package org.slipstream.core.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slipstream.core.InputException;

/**
 * Reads little-endian values and slices from a mapped file of any size, or from a buffer. Slices
 * are views that stay valid after {@link #close}; nothing is copied onto the heap.
 */
public final class ByteCursor implements AutoCloseable {
  private final Path file;
  private final @Nullable FileChannel channel;
  private final long size;
  private ByteBuffer window;
  private long windowStart;
  private long position;

  private ByteCursor(Path file, @Nullable FileChannel channel, long size, ByteBuffer window) {
    this.file = file;
    this.channel = channel;
    this.size = size;
    this.window = window.order(ByteOrder.LITTLE_ENDIAN);
  }

  public static ByteCursor open(Path file) {
    try {
      long size = Files.size(InputFiles.requireReadable(file));
      return new ByteCursor(file, FileChannel.open(file), size, ByteBuffer.allocate(0));
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }

  /** Reads bytes that came out of {@code file}, which errors name. */
  public static ByteCursor over(Path file, ByteBuffer bytes) {
    return new ByteCursor(file, null, bytes.remaining(), bytes.slice());
  }

  public Path file() {
    return file;
  }

  public long position() {
    return position;
  }

  public long remaining() {
    return size - position;
  }

  public ByteCursor seek(long offset) {
    if (offset < 0 || offset > size) {
      throw cutShort();
    }
    position = offset;
    return this;
  }

  public int unsignedByte() {
    int at = advance(1);
    return window.get(at) & 0xff;
  }

  public int unsignedShort() {
    int at = advance(Short.BYTES);
    return window.getShort(at) & 0xffff;
  }

  public int int32() {
    int at = advance(Integer.BYTES);
    return window.getInt(at);
  }

  public long int64() {
    int at = advance(Long.BYTES);
    return window.getLong(at);
  }

  /** The next bytes, as a little-endian view. */
  public ByteBuffer slice(long length) {
    int at = advance(length);
    return window.slice(at, (int) length).order(ByteOrder.LITTLE_ENDIAN);
  }

  public InputException damaged(String cause) {
    return new InputException(file, "is damaged: " + cause);
  }

  /** Moves past some bytes and returns where they start in the window, which it may replace. */
  private int advance(long length) {
    if (length < 0 || length > remaining()) {
      throw cutShort();
    }
    if (length > Integer.MAX_VALUE) {
      throw new InputException(file, "holds an array of over 2 GB, which is the limit");
    }
    if (channel != null
        && (position < windowStart || position + length > windowStart + window.limit())) {
      try {
        long mapped = Math.min(Integer.MAX_VALUE, remaining());
        window =
            channel
                .map(FileChannel.MapMode.READ_ONLY, position, mapped)
                .order(ByteOrder.LITTLE_ENDIAN);
      } catch (IOException problem) {
        throw InputFiles.cannotRead(file, problem);
      }
      windowStart = position;
    }
    position += length;
    return (int) (position - length - windowStart);
  }

  private InputException cutShort() {
    return new InputException(file, "is cut short or damaged: it ends before its data does");
  }

  @Override
  public void close() {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }
}
