/** Stain normalisation. */
@NullMarked
package org.slipstream.slide.stain;

import org.jspecify.annotations.NullMarked;
