package org.slipstream.core.pickle;

import java.util.Map;
import org.slipstream.core.Internal;

/**
 * Stands for an object of a class that the {@link Vocabulary} lacks: its attributes, and no code.
 */
@Internal
public final class Inert implements Stateful {
  private Map<String, Object> attributes = Map.of();

  Inert() {}

  public Map<String, Object> attributes() {
    return attributes;
  }

  @Override
  public void restore(Object state) {
    if (state instanceof Dictionary dictionary) {
      attributes = dictionary.entries();
    }
  }
}
