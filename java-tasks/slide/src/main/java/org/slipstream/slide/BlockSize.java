package org.slipstream.slide;

/** The size of the pieces in which a level is stored. Reading whole ones wastes no decoding. */
public record BlockSize(int width, int height) {}
