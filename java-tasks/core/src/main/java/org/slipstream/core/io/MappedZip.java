package org.slipstream.core.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.slipstream.core.InputException;

/** A zip archive whose uncompressed entries are read in place, as views of the mapped file. */
public final class MappedZip implements AutoCloseable {
  private final Path file;
  private final ZipFile zip;
  private final ByteCursor bytes;

  private MappedZip(Path file, ZipFile zip) {
    this.file = file;
    this.zip = zip;
    this.bytes = ByteCursor.open(file);
  }

  public static MappedZip open(Path file) {
    InputFiles.requireReadable(file);
    try {
      return new MappedZip(file, ZipFile.builder().setPath(file).get());
    } catch (IOException | RuntimeException problem) {
      throw new InputException(file + ": is cut short, damaged or not a zip archive", problem);
    }
  }

  public List<String> names() {
    return Collections.list(zip.getEntries()).stream().map(ZipArchiveEntry::getName).toList();
  }

  /** An entry's little-endian content, which stays valid after {@link #close}. */
  public ByteBuffer read(String name) {
    ZipArchiveEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw bytes.damaged("it lacks the entry " + name);
    }
    if (entry.getMethod() == ZipEntry.STORED) {
      return bytes.seek(entry.getDataOffset()).slice(entry.getSize());
    }
    if (entry.getSize() < 0 || entry.getSize() > Integer.MAX_VALUE - 8) {
      throw new InputException(file, "its entry " + name + " is over 2 GB, which is the limit");
    }
    byte[] inflated;
    try (InputStream in = zip.getInputStream(entry)) {
      inflated = in.readNBytes((int) entry.getSize());
    } catch (IOException | RuntimeException problem) {
      throw bytes.damaged("its entry " + name + " cannot be unpacked");
    }
    CRC32 checksum = new CRC32();
    checksum.update(inflated);
    if (checksum.getValue() != entry.getCrc()) {
      throw bytes.damaged("its entry " + name + " fails its checksum");
    }
    return ByteBuffer.wrap(inflated).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public void close() {
    try (bytes) {
      zip.close();
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }
}
