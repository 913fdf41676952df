/** Tile encoders, tile classifiers and zero-shot scores. */
@NullMarked
package org.slipstream.embed;

import org.jspecify.annotations.NullMarked;
