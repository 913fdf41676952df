package org.slipstream.core.numpy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.List;
import org.slipstream.core.io.AtomicFiles;
import org.slipstream.core.io.ByteCursor;
import org.slipstream.core.pickle.PickleReader;
import org.slipstream.core.pickle.PickleWriter;
import org.slipstream.core.pickle.Vocabulary;

/** Reads and writes {@code .npy} files. Arrays that were read are views of the mapped file. */
public final class Npy {
  private Npy() {}

  public static NpyArray read(Path file) {
    try (ByteCursor in = ByteCursor.open(file)) {
      return read(in);
    }
  }

  public static void write(Path file, NpyArray array) {
    AtomicFiles.writeBytes(file, out -> write(out, array));
  }

  /** Python's containers and the globals with which NumPy 1 and 2 pickle arrays and scalars. */
  public static Vocabulary vocabulary() {
    Vocabulary vocabulary =
        Vocabulary.ofBuiltIns()
            .allowLabels("numpy.ndarray")
            .allow(PickledArray.Type::new, "numpy.dtype");
    for (String core : List.of("numpy.core", "numpy._core")) {
      vocabulary
          .allow(arguments -> new PickledArray(), core + ".multiarray._reconstruct")
          .allow(PickledArray::fromBuffer, core + ".numeric._frombuffer")
          .allow(arguments -> arguments, core + ".multiarray.scalar");
    }
    return vocabulary;
  }

  static NpyArray read(ByteCursor in) {
    NpyHeader header = NpyHeader.read(in);
    Dtype type = header.type();
    if (type.isObject()) {
      if (PickleReader.read(in, vocabulary()) instanceof PickledArray pickled) {
        return pickled.toArray(in.file());
      }
      throw in.damaged("its pickle holds no array");
    }
    ByteBuffer data = in.slice((long) NpyArray.sizeOf(header.shape()) * type.bytes());
    NpyArray array = new NpyArray(in.file(), type, header.shape(), data, type.bytes(), List.of());
    return header.fortranOrder() ? array.fromFortranOrder() : array;
  }

  static void write(OutputStream out, NpyArray array) throws IOException {
    new NpyHeader(array.type(), false, array.shape()).write(out);
    if (array.type().isObject()) {
      PickleWriter pickle = new PickleWriter(out, 3);
      PickledArray.write(pickle, array);
      pickle.stop();
    } else {
      Channels.newChannel(out).write(array.packed());
    }
  }
}
