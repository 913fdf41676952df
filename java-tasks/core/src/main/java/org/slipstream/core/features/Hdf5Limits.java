package org.slipstream.core.features;

import io.jhdf.HdfFile;
import io.jhdf.ObjectHeader;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.filter.PipelineFilterWithData;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.slipstream.core.InputException;

/** jHDF allocates whatever size a file states, so sizes are held against the file's bytes first. */
final class Hdf5Limits {
  private static final long MOST_BYTES = Integer.MAX_VALUE - 8;

  /** Deflate's best ratio: a chunk that claims more data than this is damaged. */
  private static final long BEST_COMPRESSION = 1032;

  private static final int LZF = 32000;

  private Hdf5Limits() {}

  /** From a mapping jHDF takes slices, which fail where a stated length passes the end. */
  static HdfFile open(Path file) throws IOException {
    if (Files.size(file) > MOST_BYTES) {
      return new HdfFile(file);
    }
    try (FileChannel in = FileChannel.open(file)) {
      return HdfFile.fromByteBuffer(in.map(FileChannel.MapMode.READ_ONLY, 0, in.size()));
    }
  }

  /** Refuses a data set that is not of numbers, or that is not all there. */
  static void check(Path file, HdfFile root, Dataset dataset) throws IOException {
    String name = dataset.getName();
    if (!(dataset.getDataType() instanceof FloatingPoint
        || dataset.getDataType() instanceof FixedPoint)) {
      throw new InputException(file, name + " does not hold numbers");
    }
    long bytes = bytesOf(dataset, dataset.getDimensions());
    long best = dataset.getFilters().isEmpty() ? 1 : BEST_COMPRESSION;
    if (bytes > best * Files.size(file)
        || bytes > 0
            && dataset instanceof ChunkedDataset chunked
            && !isWhole(root, chunked, best)) {
      throw new InputException(file, "is damaged: " + name + " claims more data than it holds");
    }
    if (bytes > MOST_BYTES) {
      throw new InputException(file, name + " is over 2 GB, the limit for one slide");
    }
  }

  private static long bytesOf(Dataset dataset, int[] shape) {
    if (dataset.getDataType().getSize() < 1 || Arrays.stream(shape).anyMatch(side -> side < 0)) {
      throw new IllegalArgumentException("a size is impossible");
    }
    return Arrays.stream(shape)
        .asLongStream()
        .reduce(dataset.getDataType().getSize(), Math::multiplyExact);
  }

  /** jHDF would fill a missing chunk with zeros; asking for each one throws instead. */
  private static boolean isWhole(HdfFile root, ChunkedDataset dataset, long bestCompression) {
    int[] chunk = dataset.getChunkDimensions();
    long chunkBytes = bytesOf(dataset, chunk);
    for (PipelineFilterWithData filter : dataset.getFilters()) {
      if (filter.getId() == LZF && filter.getFilterData()[2] > chunkBytes) {
        return false;
      }
    }
    checkIndex(root.getHdfBackingStorage(), dataset);
    int[] corner = new int[chunk.length];
    do {
      if (chunkBytes == 0
          || chunkBytes > bestCompression * dataset.getRawChunkBuffer(corner).remaining()) {
        return false;
      }
    } while (advance(corner, chunk, dataset.getDimensions()));
    return dataset.getDecompressedChunk(corner).length >= chunkBytes;
  }

  /** Returns false, back at the first chunk, after the last. */
  private static boolean advance(int[] corner, int[] chunk, int[] shape) {
    for (int axis = corner.length - 1; axis >= 0; axis--) {
      if (chunk[axis] < shape[axis] - corner[axis]) {
        corner[axis] += chunk[axis];
        return true;
      }
      corner[axis] = 0;
    }
    return false;
  }

  /** jHDF sizes an extensible array by its header before it checks that header's checksum. */
  private static void checkIndex(HdfBackingStorage storage, Dataset dataset) {
    if (ObjectHeader.readObjectHeader(storage, dataset.getAddress())
                .getMessageOfType(DataLayoutMessage.class)
            instanceof ChunkedDataLayoutMessageV4 layout
        && layout.getIndexingType() == ChunkedDataLayoutMessageV4.EXTENSIBLE_ARRAY_INDEX) {
      int size = 16 + 6 * storage.getSizeOfLengths() + storage.getSizeOfOffsets();
      ChecksumUtils.validateChecksum(storage.readBufferFromAddress(layout.getAddress(), size));
    }
  }
}
