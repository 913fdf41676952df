package org.slipstream.core.pickle;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A Python tuple, list or set. Items are {@code Long}, {@code BigInteger}, {@code Double}, {@code
 * Boolean}, {@code String}, {@code ByteBuffer}, {@link #NONE}, {@code Items}, {@link Dictionary},
 * {@link Global}, or what a {@link Vocabulary} builds.
 *
 * <p>Equality is identity, as a pickle's values may hold themselves. The typed getters throw {@link
 * IllegalArgumentException}, which {@link PickleReader} reports as damage.
 */
public final class Items {
  /** Python's {@code None}. */
  public static final Object NONE = new Object();

  private final List<Object> values;

  Items(List<Object> values) {
    this.values = new ArrayList<>(values);
  }

  public static <T> T as(Object value, Class<T> type) {
    if (!type.isInstance(value)) {
      throw new IllegalArgumentException("a value has the wrong type");
    }
    return type.cast(value);
  }

  public int size() {
    return values.size();
  }

  public Object get(int index) {
    if (index < 0 || index >= values.size()) {
      throw new IllegalArgumentException("a tuple is too short");
    }
    return values.get(index);
  }

  public <T> T get(int index, Class<T> type) {
    return as(get(index), type);
  }

  public long[] toLongs() {
    return values.stream().mapToLong(value -> as(value, Long.class)).toArray();
  }

  public List<Object> asList() {
    return Collections.unmodifiableList(values);
  }

  void addAll(List<Object> more) {
    values.addAll(more);
  }
}
