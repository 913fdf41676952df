package org.slipstream.learn.bags;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.arrow.flatbuf.Buffer;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.RecordBatch;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.TypeLayout;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.apache.arrow.vector.ipc.message.ArrowBlock;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.Schema;
import org.slipstream.core.InputException;
import org.slipstream.core.arrow.Columns;
import org.slipstream.core.features.FeatureFile;
import org.slipstream.core.io.InputFiles;

/**
 * Tile features that stay in their Arrow file. Only the batches' places are kept, and wanted rows
 * go from the file straight into a tensor, so a cohort of any size trains in a small heap.
 */
final class ArrowRows implements TileRows {
  /** An IPC message starts with a marker and its length. */
  private static final int MESSAGE_PREFIX = 8;

  private static final int LONGEST_MESSAGE = 1 << 20;

  /** A batch's rows, and where in the file its three columns' values start. */
  private record Batch(int firstRow, int rows, long x, long y, long values) {}

  private final Path file;
  private final int rowBytes;
  private final List<Batch> batches = new ArrayList<>();
  private final int extent;
  private final String scanner;
  private int count;

  ArrowRows(Path file, int width) {
    this.file = file;
    this.rowBytes = Math.multiplyExact(width, Float.BYTES);
    try (FileChannel channel = FileChannel.open(file);
        RootAllocator allocator = new RootAllocator(channel.size() + LONGEST_MESSAGE * 16L);
        ArrowFileReader reader = new ArrowFileReader(channel, allocator)) {
      Schema schema = reader.getVectorSchemaRoot().getSchema();
      extent =
          (int) Double.parseDouble(schema.getCustomMetadata().getOrDefault("tile_extent", "0"));
      scanner = schema.getCustomMetadata().getOrDefault(FeatureFile.SCANNER_KEY, "");
      int x = valueBuffer(schema, "x", Columns.int64("x"));
      int y = valueBuffer(schema, "y", Columns.int64("y"));
      int values = valueBuffer(schema, "embedding", Columns.float32("item"));
      for (ArrowBlock block : reader.getRecordBlocks()) {
        RecordBatch header = header(channel, block);
        int rows = Math.toIntExact(header.length());
        batches.add(
            new Batch(
                count,
                rows,
                locate(channel, block, header.buffers(x), (long) rows * Long.BYTES),
                locate(channel, block, header.buffers(y), (long) rows * Long.BYTES),
                locate(channel, block, header.buffers(values), (long) rows * rowBytes)));
        count = Math.addExact(count, rows);
      }
    } catch (InputException problem) {
      throw problem;
    } catch (IOException | RuntimeException problem) {
      throw new InputException(file + ": is damaged: a batch of rows cannot be read", problem);
    }
  }

  /** The number, among a batch's buffers, of the one with a column's values: its last. */
  private int valueBuffer(Schema schema, String column, Field expectedLeaf) {
    int buffers = 0;
    for (Field field : schema.getFields()) {
      buffers += bufferCount(field);
      Field leaf = field.getChildren().isEmpty() ? field : field.getChildren().get(0);
      if (field.getName().equals(column) && leaf.getType().equals(expectedLeaf.getType())) {
        return buffers - 1;
      }
    }
    throw new InputException(file, "has no column " + column + " of " + expectedLeaf.getType());
  }

  private static int bufferCount(Field field) {
    return TypeLayout.getTypeBufferCount(field.getType())
        + field.getChildren().stream().mapToInt(ArrowRows::bufferCount).sum();
  }

  private RecordBatch header(FileChannel channel, ArrowBlock block) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Math.min(block.getMetadataLength(), LONGEST_MESSAGE));
    readFully(channel, block.getOffset(), bytes);
    Message message = Message.getRootAsMessage(bytes.position(MESSAGE_PREFIX));
    RecordBatch header = (RecordBatch) message.header(new RecordBatch());
    if (header.compression() != null) {
      throw new InputException(file, "is compressed; write it without compression");
    }
    for (int i = 0; i < header.nodesLength(); i++) {
      if (header.nodes(i).nullCount() > 0) {
        throw new InputException(file, "has missing values");
      }
    }
    return header;
  }

  private static long locate(FileChannel channel, ArrowBlock block, Buffer buffer, long bytes)
      throws IOException {
    long start = block.getOffset() + block.getMetadataLength() + buffer.offset();
    if (bytes < 0 || buffer.length() < bytes || start < 0 || bytes > channel.size() - start) {
      throw new EOFException();
    }
    return start;
  }

  String scanner() {
    return scanner;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public void read(int[] rows, ByteBuffer target) {
    try (FileChannel channel = FileChannel.open(file)) {
      int next = 0;
      for (Batch batch : batches) {
        int end = batch.firstRow + batch.rows;
        while (next < rows.length && rows[next] < end) {
          int first = rows[next];
          int run = 0;
          while (next < rows.length && rows[next] == first + run && rows[next] < end) {
            run++;
            next++;
          }
          long start = batch.values + (long) (first - batch.firstRow) * rowBytes;
          readFully(channel, start, target.slice(target.position(), run * rowBytes));
          target.position(target.position() + run * rowBytes);
        }
      }
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
  }

  @Override
  public Positions positions() {
    return new Positions(longs(Batch::x), longs(Batch::y), extent);
  }

  private long[] longs(Function<Batch, Long> start) {
    long[] values = new long[count];
    try (FileChannel channel = FileChannel.open(file)) {
      for (Batch batch : batches) {
        ByteBuffer bytes = ByteBuffer.allocate(batch.rows * Long.BYTES);
        readFully(channel, start.apply(batch), bytes);
        bytes.flip().order(ByteOrder.LITTLE_ENDIAN);
        bytes.asLongBuffer().get(values, batch.firstRow, batch.rows);
      }
    } catch (IOException problem) {
      throw InputFiles.cannotRead(file, problem);
    }
    return values;
  }

  private static void readFully(FileChannel channel, long start, ByteBuffer target)
      throws IOException {
    while (target.hasRemaining()) {
      if (channel.read(target, start + target.position()) < 0) {
        throw new EOFException("the file is cut short");
      }
    }
  }
}
