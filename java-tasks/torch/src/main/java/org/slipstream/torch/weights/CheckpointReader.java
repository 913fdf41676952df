package org.slipstream.torch.weights;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.slipstream.core.InputException;
import org.slipstream.core.io.ByteCursor;
import org.slipstream.core.io.MappedZip;
import org.slipstream.core.pickle.Dictionary;
import org.slipstream.core.pickle.Inert;
import org.slipstream.core.pickle.Items;
import org.slipstream.core.pickle.PickleReader;
import org.slipstream.core.pickle.Vocabulary;

/** Finds the tensors in either container of {@code torch.save}. */
final class CheckpointReader {
  private static final int ZIP_MAGIC = 0x04034b50;
  private static final int PICKLE_START = 0x80;
  private static final BigInteger LEGACY_MAGIC = new BigInteger("119547037146038801333356");
  private static final String PICKLE_ENTRY = "data.pkl";
  private static final int DEEPEST_NESTING = 16;

  private final Path file;
  private final Vocabulary vocabulary;
  private final Map<String, ElementType> storageTypes = new HashMap<>();
  private final Map<String, ByteBuffer> storages = new HashMap<>();
  private final Map<String, StoredTensor> tensors = new LinkedHashMap<>();
  private final Map<String, String> metadata = new HashMap<>();
  private final Set<Object> visited = Collections.newSetFromMap(new IdentityHashMap<>());

  private CheckpointReader(Path file, Vocabulary others) {
    this.vocabulary = PickledTensor.addTo(others);
    this.file = file;
  }

  /** Keeps only the first of the {@code preferred} entries that is a dictionary, if any is. */
  static Weights read(Path file, List<String> preferred, Vocabulary others) {
    CheckpointReader reader = new CheckpointReader(file, others);
    try (ByteCursor in = ByteCursor.open(file)) {
      Object root = isZip(in) ? reader.readZip() : reader.readLegacy(in);
      reader.collect(
          root instanceof PickledTensor ? Checkpoints.BARE_TENSOR : "", networkOf(root), 0);
      Optional<String> entry =
          preferred.stream()
              .filter(
                  key ->
                      root instanceof Dictionary top
                          && top.entries().get(key) instanceof Dictionary)
              .findFirst();
      if (reader.tensors.isEmpty()) {
        throw new InputException(file, "holds no tensors");
      }
      Weights all = new Weights(file, reader.tensors, reader.metadata);
      return entry.map(key -> all.under(key + ".")).orElse(all);
    } catch (IllegalArgumentException | ArithmeticException problem) {
      throw new InputException(file, "is damaged: " + problem.getMessage());
    }
  }

  /** A fastai learner also holds its training data, which are none of our business. */
  private static Object networkOf(Object root) {
    return root instanceof Inert learner && !learner.attributes().containsKey("_modules")
        ? learner.attributes().getOrDefault("model", root)
        : root;
  }

  static boolean isCheckpoint(Path file) {
    try (ByteCursor in = ByteCursor.open(file)) {
      return isZip(in) || isLegacy(in);
    }
  }

  private static boolean isZip(ByteCursor in) {
    return in.seek(0).remaining() >= Integer.BYTES && in.int32() == ZIP_MAGIC;
  }

  private static boolean isLegacy(ByteCursor in) {
    try {
      return in.seek(0).unsignedByte() == PICKLE_START
          && LEGACY_MAGIC.equals(PickleReader.read(in.seek(0), Vocabulary.ofBuiltIns()));
    } catch (InputException notAPickle) {
      return false;
    }
  }

  private Object readZip() {
    try (MappedZip zip = MappedZip.open(file)) {
      List<String> names = zip.names();
      String folder =
          names.stream()
              .filter(name -> name.matches("[^/]*/" + Pattern.quote(PICKLE_ENTRY)))
              .map(name -> name.substring(0, name.length() - PICKLE_ENTRY.length()))
              .findFirst()
              .orElseThrow(() -> new InputException(file, "is a zip archive, but no checkpoint"));
      if (names.contains(folder + "constants.pkl")) {
        throw new InputException(file, "is a TorchScript program, not a checkpoint of weights");
      }
      if (names.contains(folder + "byteorder")) {
        requireLittleEndian(
            zip.read(folder + "byteorder").equals(StandardCharsets.US_ASCII.encode("little")));
      }
      Object root = readPickle(ByteCursor.over(file, zip.read(folder + PICKLE_ENTRY)));
      storageTypes.keySet().forEach(key -> storages.put(key, zip.read(folder + "data/" + key)));
      return root;
    }
  }

  /** Five pickles (magic, version, system, content, keys), then each key's counted elements. */
  private Object readLegacy(ByteCursor in) {
    if (!isLegacy(in)) {
      throw new InputException(file, "is not a PyTorch checkpoint");
    }
    readPickle(in);
    Dictionary system = Items.as(readPickle(in), Dictionary.class);
    requireLittleEndian(!Boolean.FALSE.equals(system.entries().get("little_endian")));
    Object root = readPickle(in);
    for (Object listed : Items.as(readPickle(in), Items.class).asList()) {
      String key = Items.as(listed, String.class);
      ElementType type = storageTypes.get(key);
      if (type == null) {
        throw in.damaged("it lists data that no tensor uses");
      }
      storages.put(key, in.slice(Math.multiplyExact(in.int64(), type.bytes())));
    }
    return root;
  }

  private Object readPickle(ByteCursor in) {
    return PickleReader.read(
        in,
        vocabulary,
        id -> {
          PickledTensor.Storage storage = PickledTensor.Storage.of(id);
          storageTypes.putIfAbsent(storage.key(), storage.type());
          return storage;
        });
  }

  private void requireLittleEndian(boolean littleEndian) {
    if (!littleEndian) {
      throw new InputException(file, "was saved in big-endian byte order, which is not supported");
    }
  }

  private void collect(String name, Object value, int depth) {
    if (value instanceof PickledTensor tensor) {
      ByteBuffer elements = storages.get(tensor.storage().key());
      if (elements == null || !tensor.fitsIn(elements)) {
        throw new InputException(
            file,
            "is damaged: tensor "
                + name
                + " of shape "
                + Arrays.toString(tensor.shape())
                + " lacks its data");
      }
      tensors.put(name, tensor.over(elements));
    } else if (value instanceof Dictionary nested
        && depth < DEEPEST_NESTING
        && visited.add(nested)) {
      String prefix = name.isEmpty() ? "" : name + ".";
      nested.entries().forEach((key, inner) -> collect(prefix + key, inner, depth + 1));
    } else if (value instanceof Inert module) {
      for (String part : List.of("_parameters", "_buffers", "_modules")) {
        if (module.attributes().get(part) instanceof Dictionary named) {
          collect(name, named, depth);
        }
      }
    } else if (value instanceof String || value instanceof Number || value instanceof Boolean) {
      metadata.put(name, value.toString());
    }
  }
}
