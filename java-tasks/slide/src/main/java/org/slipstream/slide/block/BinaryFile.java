package org.slipstream.slide.block;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.slipstream.core.InputException;
import org.slipstream.core.io.InputFiles;

/** A file read at given positions, by any number of threads, that knows when it is cut short. */
public final class BinaryFile implements AutoCloseable {
  private final Path path;
  private final FileChannel channel;
  private final long size;

  public BinaryFile(Path path) {
    this.path = path;
    try {
      size = Files.size(path);
      channel = FileChannel.open(path);
    } catch (IOException problem) {
      throw InputFiles.cannotRead(path, problem);
    }
  }

  public Path path() {
    return path;
  }

  public long size() {
    return size;
  }

  /** Refuses the file if it ends before the given range does. */
  public void requireRange(long position, long length) {
    if (position < 0 || length < 0) {
      throw damaged("it points to a negative position");
    }
    if (length > size - position) {
      throw new InputException(
          path,
          "is truncated: it has "
              + size
              + " bytes but points to data up to byte "
              + Long.toUnsignedString(position + length)
              + "; copy or download it again");
    }
  }

  public ByteBuffer read(long position, long length, ByteOrder order) {
    requireRange(position, length);
    if (length > BlockGrid.MOST_BLOCK_BYTES) {
      throw damaged("it claims an item of " + length + " bytes");
    }
    ByteBuffer bytes = ByteBuffer.allocate((int) length).order(order);
    try {
      while (bytes.hasRemaining()) {
        if (channel.read(bytes, position + bytes.position()) < 0) {
          throw new EOFException("it shrank while being read");
        }
      }
    } catch (IOException problem) {
      throw InputFiles.cannotRead(path, problem);
    }
    return bytes.clear();
  }

  public byte[] bytes(long position, long length) {
    return read(position, length, ByteOrder.BIG_ENDIAN).array();
  }

  public InputException damaged(String cause) {
    return new InputException(path, "is damaged: " + cause);
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException problem) {
      throw InputFiles.cannotRead(path, problem);
    }
  }
}
