import com.fulcrumgenomics.jlibdeflate.LibdeflateDecompressor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The floor under any reader: inflates every block of a BAM file of under 2 GB, and no more. */
public final class Inflate {
  private static final int HEADER = 18;
  private static final int FOOTER = 8;

  public static void main(String[] args) throws IOException {
    ByteBuffer file;
    try (FileChannel channel = FileChannel.open(Path.of(args[0]))) {
      file = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
    }
    file.order(ByteOrder.LITTLE_ENDIAN);
    List<Integer> starts = new ArrayList<>(List.of(0));
    for (int at = 0; at < file.limit(); starts.add(at)) {
      at += file.getChar(at + HEADER - 2) + 1;
    }
    int threads = Integer.parseInt(args[1]);
    IntStream.range(0, threads).parallel().forEach(first -> inflate(file, starts, first, threads));
  }

  private static void inflate(ByteBuffer file, List<Integer> starts, int first, int step) {
    ByteBuffer out = ByteBuffer.allocateDirect(1 << 16);
    try (LibdeflateDecompressor inflater = new LibdeflateDecompressor()) {
      for (int block = first; block + 1 < starts.size(); block += step) {
        int from = starts.get(block) + HEADER;
        int end = starts.get(block + 1);
        int size = file.getInt(end - Integer.BYTES);
        if (size > 0) {
          inflater.deflateDecompress(file.slice(from, end - FOOTER - from), out.clear(), size);
        }
      }
    }
  }
}
