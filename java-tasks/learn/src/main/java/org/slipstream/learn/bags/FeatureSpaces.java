package org.slipstream.learn.bags;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.slipstream.core.InputException;
import org.slipstream.core.features.FeatureSpace;

/** Decides whether two sets of features may meet in one model. */
public final class FeatureSpaces {
  private FeatureSpaces() {}

  /** What one side does not know cannot differ. */
  public static boolean agree(FeatureSpace a, FeatureSpace b) {
    return a.differences(b).isEmpty();
  }

  /** Refuses a slide from another space; {@code whose} is, say, "the model's". */
  public static void require(Slide slide, FeatureSpace expected, String whose) {
    List<String> differences = slide.space().differences(expected);
    if (!differences.isEmpty()) {
      boolean sameEncoder = slide.space().encoder().equalsIgnoreCase(expected.encoder());
      throw new InputException(
          "%s has %s features (%s): %s, but %s are %s"
              .formatted(
                  slide.id(),
                  sameEncoder ? "another recipe's" : "another encoder's",
                  String.join("; ", differences),
                  slide.space().describe(),
                  whose,
                  expected.describe()));
    }
  }

  /** The space that most slides have; of equals, the first. */
  public static FeatureSpace commonest(List<Slide> slides) {
    Map<FeatureSpace, Integer> counts = new LinkedHashMap<>();
    slides.forEach(slide -> counts.merge(slide.space(), 1, Integer::sum));
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }
}
