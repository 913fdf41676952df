package org.slipstream.learn.tiles;

import java.util.List;
import java.util.Objects;
import org.slipstream.core.InputException;
import org.slipstream.core.results.MsiStatus;
import org.slipstream.learn.data.Annotation;
import org.slipstream.learn.data.Label;

/** A patient and their tiles, of whatever kind. */
public record TiledPatient<T>(String id, Annotation known, List<T> tiles) {
  public TiledPatient<T> with(Annotation newlyKnown) {
    return new TiledPatient<>(id, newlyKnown, tiles);
  }

  boolean isIn(String split) {
    return known.label() != null && split.equals(known.split());
  }

  /** 1 for MSI. */
  int label() {
    Label label = Objects.requireNonNull(known.label());
    if (label.status() == null) {
      throw new InputException("the label \"" + label + "\" of " + id + " is not an MSI status");
    }
    return label.status() == MsiStatus.MSI ? 1 : 0;
  }
}
