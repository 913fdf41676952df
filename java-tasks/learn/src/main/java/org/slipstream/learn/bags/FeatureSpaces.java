package org.slipstream.learn.bags;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.slipstream.core.InputException;
import org.slipstream.core.features.FeatureSpace;

/** Decides whether two sets of features may meet in one model. */
public final class FeatureSpaces {
  private static final double SPACING_TOLERANCE = 0.05;

  private FeatureSpaces() {}

  /** What one side does not know cannot differ. */
  public static boolean agree(FeatureSpace a, FeatureSpace b) {
    return a.dimension() == b.dimension()
        && a.encoder().equalsIgnoreCase(b.encoder())
        && (a.recipe().isEmpty() || b.recipe().isEmpty() || a.recipe().equals(b.recipe()))
        && (a.tileSize() == 0 || b.tileSize() == 0 || a.tileSize() == b.tileSize())
        && (a.spacing() == 0
            || b.spacing() == 0
            || Math.abs(a.spacing() / b.spacing() - 1) <= SPACING_TOLERANCE);
  }

  /** Refuses a slide from another space; {@code whose} is, say, "the model's". */
  public static void require(Slide slide, FeatureSpace expected, String whose) {
    if (!agree(slide.space(), expected)) {
      throw new InputException(
          slide.id()
              + " has another encoder's features: "
              + slide.space().describe()
              + ", but "
              + whose
              + " are "
              + expected.describe());
    }
  }

  /** The space that most slides have; of equals, the first. */
  public static FeatureSpace commonest(List<Slide> slides) {
    Map<FeatureSpace, Integer> counts = new LinkedHashMap<>();
    slides.forEach(slide -> counts.merge(slide.space(), 1, Integer::sum));
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }
}
