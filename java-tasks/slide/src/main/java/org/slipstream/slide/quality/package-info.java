/** Colour and focus statistics of tiles. */
@NullMarked
package org.slipstream.slide.quality;

import org.jspecify.annotations.NullMarked;
