/** Choosing the tiles of a segmented slide. */
@NullMarked
package org.slipstream.slide.tiling;

import org.jspecify.annotations.NullMarked;
