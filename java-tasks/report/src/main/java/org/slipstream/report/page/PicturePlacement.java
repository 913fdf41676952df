package org.slipstream.report.page;

/** Where the page keeps its slide pictures. */
public enum PicturePlacement {
  /** Embedded while the page stays small enough to mail, else beside it. */
  AUTO,
  EMBEDDED,
  /** Loaded on demand from the {@code slides} folder beside the page. */
  BESIDE
}
