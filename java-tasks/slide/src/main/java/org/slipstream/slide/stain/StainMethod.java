package org.slipstream.slide.stain;

import java.util.Locale;
import org.slipstream.core.Internal;

/** The ways to normalise a stain. */
@Internal
public enum StainMethod {
  NONE,
  MACENKO,
  REINHARD;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
