package org.slipstream.slide.tile;

/** Which resizing is allowed when no level of a slide has the wanted spacing. */
public enum Resize {
  /** Refuse the slide. */
  NEVER,
  /** Shrink a finer level; refuse a slide that was scanned too coarsely. */
  DOWN,
  /** Enlarge too, which adds no detail. */
  ANY
}
