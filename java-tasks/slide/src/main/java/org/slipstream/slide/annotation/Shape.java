package org.slipstream.slide.annotation;

import java.util.stream.Stream;
import org.slipstream.slide.Level;
import org.slipstream.slide.mask.Outline;

/**
 * One drawn area, in level-0 pixels.
 *
 * @param negative whether it is cut out of the other shapes of its class
 * @param place where the file has it, such as {@code line 12}
 */
record Shape(String className, Outline outline, boolean negative, String place) {
  /** The class of shapes that have none. */
  static final String UNCLASSIFIED = "unclassified";

  /** The first name that is not blank. */
  static String className(String... candidates) {
    return Stream.of(candidates)
        .map(String::strip)
        .filter(name -> !name.isEmpty())
        .findFirst()
        .orElse(UNCLASSIFIED);
  }

  static boolean isCoordinate(double value) {
    return Math.abs(value) <= 2.0 * Level.LONGEST_SIDE;
  }
}
