package org.slipstream.core.numpy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.slipstream.core.Internal;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.io.PendingFile;
import org.slipstream.core.pickle.PickleWriter;
import org.slipstream.core.work.Workers;

/**
 * Writes an array of arrays that is too large to hold. The pickle around the items is laid out
 * first, which fixes each cell's place in the file, so that threads fill and write cells apart.
 */
@Internal
public final class RaggedNpy {
  /** Small enough to stay in the processor's cache between being filled and being written. */
  private static final int PIECE_BYTES = 1 << 19;

  /** An inner array: its shape, and what appends its items to a buffer of their byte order. */
  public record Cell(int[] shape, Consumer<ByteBuffer> items) {}

  /** Neighbouring cells, each with the part of the frame before it. */
  private record Piece(int firstCell, int endCell, long offset, int bytes) {}

  private final Dtype type;
  private final List<Cell> cells;
  private final List<Piece> pieces = new ArrayList<>();

  /** The file without the cells' items. */
  private final byte[] frame;

  /** Cell i's items belong at {@code cuts[i + 1]} in the frame. */
  private final int[] cuts;

  private long endOfItems;

  private RaggedNpy(Dtype type, List<Cell> cells, int[] shape) throws IOException {
    this.type = type;
    this.cells = cells;
    cuts = new int[cells.size() + 1];
    Dtype objects = Dtype.parse("|O");
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new NpyHeader(objects, false, shape).write(out);
    PickleWriter pickle = new PickleWriter(out, 3);
    PickledArray.begin(pickle, objects, shape);
    pickle.beginList();
    int firstCell = 0;
    int pieceBytes = 0;
    for (int i = 0; i < cells.size(); i++) {
      int itemBytes = Math.multiplyExact(NpyArray.sizeOf(cells.get(i).shape()), type.bytes());
      PickledArray.begin(pickle, type, cells.get(i).shape());
      pickle.beginBytes(itemBytes);
      cuts[i + 1] = out.size();
      pickle.endState();
      pieceBytes = Math.addExact(pieceBytes + cuts[i + 1] - cuts[i], itemBytes);
      if (pieceBytes >= PIECE_BYTES || i == cells.size() - 1) {
        pieces.add(new Piece(firstCell, i + 1, endOfItems, pieceBytes));
        endOfItems += pieceBytes;
        firstCell = i + 1;
        pieceBytes = 0;
      }
    }
    pickle.endList().endState().stop();
    frame = out.toByteArray();
  }

  /** The file is what {@link Npy#write} makes of the same array, at any number of threads. */
  public static void write(Path file, String typeCode, List<Cell> cells, int[] shape, int threads) {
    AtomicFiles.writeFile(
        file,
        pending -> {
          try (FileChannel channel = FileChannel.open(pending, StandardOpenOption.WRITE)) {
            new RaggedNpy(Dtype.parse(typeCode), cells, shape).write(file, channel, threads);
          }
        });
  }

  private void write(Path file, FileChannel channel, int threads) {
    int largest = pieces.stream().mapToInt(Piece::bytes).max().orElse(0);
    Workers.runWith(
        pieces.size(),
        threads,
        () -> {
          ByteBuffer buffer = ByteBuffer.allocateDirect(largest).order(type.order());
          return job -> {
            Piece piece = pieces.get(job);
            put(file, channel, fill(piece, buffer), piece.offset());
          };
        });
    int last = cuts[cells.size()];
    put(file, channel, ByteBuffer.wrap(frame).slice(last, frame.length - last), endOfItems);
  }

  private ByteBuffer fill(Piece piece, ByteBuffer buffer) {
    buffer.clear();
    for (int i = piece.firstCell(); i < piece.endCell(); i++) {
      buffer.put(frame, cuts[i], cuts[i + 1] - cuts[i]);
      cells.get(i).items().accept(buffer);
    }
    if (buffer.position() != piece.bytes()) {
      throw new IllegalArgumentException("a cell's items do not fill its shape");
    }
    return buffer.flip();
  }

  private static void put(Path file, FileChannel channel, ByteBuffer bytes, long offset) {
    try {
      while (bytes.hasRemaining()) {
        channel.write(bytes, offset + bytes.position());
      }
    } catch (IOException problem) {
      throw PendingFile.cannotWrite(file, problem);
    }
  }
}
