package org.slipstream.slide.tile;

/**
 * One tile from a {@link TileStream}.
 *
 * @param index its place in the tile list
 * @param value its pixels, or what was made of them
 */
public record Tile<T>(int index, int x, int y, T value) {}
