/** Tissue masks: their bits, shapes, files and outlines. */
@NullMarked
package org.slipstream.slide.mask;

import org.jspecify.annotations.NullMarked;
