package org.slipstream.core.arrow;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowFileWriter;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.Schema;
import org.slipstream.core.Internal;
import org.slipstream.core.Version;
import org.slipstream.core.io.PendingFile;
import org.slipstream.core.io.StoredFormat;

/** Writes an Arrow IPC file batch by batch. It appears under its name only on {@link #commit}. */
public final class ArtifactWriter implements AutoCloseable {
  static final String FORMAT_KEY = "slipstream.format";
  static final String FORMAT_VERSION_KEY = "slipstream.format_version";

  private final Path file;
  private final PendingFile pending;
  private final FileChannel channel;
  private final BufferAllocator allocator = new RootAllocator();
  private final VectorSchemaRoot root;
  private final ArrowFileWriter writer;

  public ArtifactWriter(
      Path file, StoredFormat format, Map<String, String> provenance, List<Field> fields) {
    this.file = file;
    Map<String, String> metadata = new TreeMap<>(provenance);
    metadata.put(FORMAT_KEY, format.name());
    metadata.put(FORMAT_VERSION_KEY, Integer.toString(format.version()));
    metadata.put("slipstream.version", Version.current());
    pending = new PendingFile(file);
    try {
      channel = FileChannel.open(pending.path(), StandardOpenOption.WRITE);
    } catch (IOException problem) {
      pending.close();
      throw PendingFile.cannotWrite(file, problem);
    }
    root = VectorSchemaRoot.create(new Schema(fields, metadata), allocator);
    root.allocateNew();
    writer = new ArrowFileWriter(root, null, channel);
  }

  /** Starts Arrow, which takes a third of a second, for a caller who has a core to spare. */
  @Internal
  public static void prepare() {
    try (BufferAllocator allocator = new RootAllocator();
        VectorSchemaRoot root =
            VectorSchemaRoot.create(new Schema(List.of(Columns.int32("any"))), allocator)) {
      root.allocateNew();
    }
  }

  /** The column to fill for the next batch. */
  public <V extends FieldVector> V column(String name, Class<V> type) {
    return type.cast(root.getVector(name));
  }

  /** Writes the first rows of the columns, and empties them. */
  public void writeBatch(int rows) {
    root.setRowCount(rows);
    try {
      writer.writeBatch();
    } catch (IOException problem) {
      throw PendingFile.cannotWrite(file, problem);
    }
    root.getFieldVectors().forEach(FieldVector::reset);
  }

  public void commit() {
    try {
      writer.end();
      channel.close();
      pending.commit();
    } catch (IOException problem) {
      throw PendingFile.cannotWrite(file, problem);
    }
  }

  @Override
  public void close() {
    try (pending;
        allocator;
        root) {
      channel.close();
    } catch (IOException problem) {
      throw PendingFile.cannotWrite(file, problem);
    }
  }
}
