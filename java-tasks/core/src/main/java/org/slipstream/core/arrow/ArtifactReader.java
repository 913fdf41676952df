package org.slipstream.core.arrow;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.slipstream.core.InputException;
import org.slipstream.core.io.InputFiles;
import org.slipstream.core.io.StoredFormat;

/** Reads an Arrow IPC file batch by batch, after checking its format and version. */
public final class ArtifactReader implements AutoCloseable {
  private static final long ALLOCATION_SLACK_BYTES = 1 << 24;

  private final Path file;
  private final ArrowFileReader reader;
  private final VectorSchemaRoot root;
  private final Map<String, FieldVector> columns = new HashMap<>();

  private ArtifactReader(Path file, ArrowFileReader reader) throws IOException {
    this.file = file;
    this.reader = reader;
    this.root = reader.getVectorSchemaRoot();
    root.getFieldVectors().forEach(column -> columns.put(column.getName(), column));
  }

  /** Opens and parses a file. Arrow checks values only on access, so those faults are caught. */
  public static <T> T parse(Path file, StoredFormat format, Function<ArtifactReader, T> parser) {
    try (ArtifactReader reader = open(file, format)) {
      return parser.apply(reader);
    } catch (IllegalArgumentException
        | IllegalStateException
        | IndexOutOfBoundsException
        | ArithmeticException
        | ClassCastException problem) {
      throw new InputException(file + ": is damaged: " + problem.getMessage(), problem);
    }
  }

  public static ArtifactReader open(Path file, StoredFormat format) {
    ArtifactReader artifact = openAny(file, format);
    try {
      Map<String, String> metadata = artifact.metadata();
      format.check(
          file,
          metadata.get(ArtifactWriter.FORMAT_KEY),
          metadata.get(ArtifactWriter.FORMAT_VERSION_KEY));
      return artifact;
    } catch (InputException problem) {
      artifact.close();
      throw problem;
    }
  }

  private static ArtifactReader openAny(Path file, StoredFormat format) {
    InputFiles.requireReadable(file);
    try {
      FileChannel channel = FileChannel.open(file);
      try {
        // The cap stops a damaged length field from claiming all memory.
        long cap = 4 * channel.size() + ALLOCATION_SLACK_BYTES;
        return new ArtifactReader(file, new ArrowFileReader(channel, new RootAllocator(cap)));
      } catch (IOException | RuntimeException problem) {
        channel.close();
        throw new InputException(
            file + ": is not a " + format.name() + " file in Arrow format, or is cut short",
            problem);
      }
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }

  public Map<String, String> metadata() {
    return root.getSchema().getCustomMetadata();
  }

  /** A metadata entry that the format requires. */
  public String metadata(String key) {
    String value = metadata().get(key);
    if (value == null) {
      throw new InputException(file, "is damaged: its metadata lacks " + key);
    }
    return value;
  }

  /** Loads the next batch into the columns; false at the end. */
  public boolean nextBatch() {
    try {
      boolean loaded = reader.loadNextBatch();
      if (loaded && (rows() < 0 || rows() > file.toFile().length())) {
        throw new IOException("it claims " + rows() + " rows");
      }
      return loaded;
    } catch (IOException | RuntimeException problem) {
      throw new InputException(file + ": is damaged: a batch of rows cannot be read", problem);
    }
  }

  public int rows() {
    return root.getRowCount();
  }

  public <V extends FieldVector> V column(String name, Class<V> type) {
    FieldVector column = columns.get(name);
    if (!type.isInstance(column)) {
      throw new InputException(
          file, "is damaged: column " + name + " is missing or of another type");
    }
    return type.cast(column);
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }
}
