package org.slipstream.embed.network;

/** A tensor that a network expects in its weight file. */
record Parameter(String name, long[] shape) {}
