package org.slipstream.slide;

/**
 * The level-0 pixel at which a slide's scanned area starts. QuPath counts its coordinates from it.
 */
public record Origin(int x, int y) {
  public static final Origin CORNER = new Origin(0, 0);
}
