package org.slipstream.core.pickle;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** A Python dictionary, in insertion order. Its keys are kept as text. */
public final class Dictionary implements Stateful {
  private final Map<String, Object> entries = new LinkedHashMap<>();

  public Map<String, Object> entries() {
    return Collections.unmodifiableMap(entries);
  }

  /** Entries under other keys than text and numbers are of no use to any reader, and dropped. */
  void put(Object key, Object value) {
    if (key instanceof String || key instanceof Number) {
      entries.put(key.toString(), value);
    }
  }

  /** Drops the attributes of a dictionary's subclass, such as PyTorch's layer versions. */
  @Override
  public void restore(Object state) {}
}
