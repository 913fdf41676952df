/** Tile and text encoders: describe one, find its weights, and run it. */
@NullMarked
package org.slipstream.embed.encoder;

import org.jspecify.annotations.NullMarked;
