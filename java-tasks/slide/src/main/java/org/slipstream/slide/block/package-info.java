/** Images stored as grids of separately coded blocks: TIFF's tiles and strips, and VSI's chunks. */
@NullMarked
package org.slipstream.slide.block;

import org.jspecify.annotations.NullMarked;
