/** Finding the tissue on a slide. */
@NullMarked
package org.slipstream.slide.segment;

import org.jspecify.annotations.NullMarked;
