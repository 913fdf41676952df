package org.slipstream.learn.bags;

import org.slipstream.core.InputException;
import org.slipstream.core.Internal;

/** A slide that has no tiles, or no file of them. It is left out; the other slides go on. */
@Internal
public final class NoFeatures extends InputException {
  private static final long serialVersionUID = 1L;

  public NoFeatures(String message) {
    super(message);
  }
}
