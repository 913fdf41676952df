/** Choosing tiles and reading their pixels. */
@NullMarked
package org.slipstream.slide.tile;

import org.jspecify.annotations.NullMarked;
