package org.slipstream.slide;

import org.slipstream.core.Internal;

/** A small picture of the whole slide, row by row, that is 0 where nothing was scanned. */
@Internal
public record Opacity(int width, int height, byte[] values) {}
