package org.slipstream.report.page;

import org.slipstream.core.Internal;

/**
 * Whether the server of a page can draw a slide at full resolution.
 *
 * @param whyNot empty if it can, or if the slide has no picture at all
 * @param piece the side of the squares in which it does so, in pixels
 */
@Internal
public record Zoom(boolean possible, String whyNot, int piece) {
  public static final int PIECE = 512;
}
