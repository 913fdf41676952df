package org.slipstream.core.pickle;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The globals that a pickle may name, each with the Java code that stands in for calling it. */
public final class Vocabulary {
  private final Map<String, Function<Items, Object>> builders = new HashMap<>();

  private final boolean takesAnyGlobal;

  private Vocabulary(boolean takesAnyGlobal) {
    this.takesAnyGlobal = takesAnyGlobal;
  }

  /** Ordered dictionaries; whatever else a pickle would call or build becomes an {@link Inert}. */
  public static Vocabulary ofInertObjects() {
    return new Vocabulary(true).allow(Vocabulary::dictionary, "collections.OrderedDict");
  }

  /** Python's own containers and byte strings, and the paths that saved settings often hold. */
  public static Vocabulary ofBuiltIns() {
    return new Vocabulary(false)
        .allow(Vocabulary::dictionary, "collections.OrderedDict", "argparse.Namespace")
        .allow(arguments -> arguments.get(0, Items.class), "builtins.set", "__builtin__.set")
        .allow(arguments -> arguments.get(0, Dictionary.class), "collections.Counter")
        .allow(arguments -> new Dictionary(), "collections.defaultdict")
        .allowLabels("__builtin__.dict", "__builtin__.list", "builtins.dict", "builtins.list")
        .allow(parts -> parts, "pathlib.PosixPath", "pathlib._local.PosixPath")
        .allow(arguments -> ByteBuffer.allocate(0), "builtins.bytes", "__builtin__.bytes")
        .allow(arguments -> bytes(arguments.get(0)), "_codecs.encode");
  }

  public Vocabulary allow(Function<Items, Object> builder, String... names) {
    for (String name : names) {
      builders.put(name, builder);
    }
    return this;
  }

  /** Allows globals that serve as labels and are never called, such as a tensor's type. */
  public Vocabulary allowLabels(String... names) {
    return allow(
        arguments -> {
          throw new IllegalArgumentException("it calls a type that is only a label");
        },
        names);
  }

  /** Bytes, which old protocols store as Latin-1 text. */
  public static ByteBuffer bytes(Object value) {
    return value instanceof String text
        ? ByteBuffer.wrap(text.getBytes(StandardCharsets.ISO_8859_1))
        : Items.as(value, ByteBuffer.class).duplicate();
  }

  @Nullable Function<Items, Object> builderOf(String name) {
    return builders.getOrDefault(name, takesAnyGlobal ? arguments -> new Inert() : null);
  }

  /** Python 2 passes the entries as a list of pairs; Python 3 adds them afterwards. */
  private static Dictionary dictionary(Items arguments) {
    Dictionary dictionary = new Dictionary();
    if (arguments.size() > 0) {
      for (Object entry : arguments.get(0, Items.class).asList()) {
        Items pair = Items.as(entry, Items.class);
        dictionary.put(pair.get(0), pair.get(1));
      }
    }
    return dictionary;
  }
}
