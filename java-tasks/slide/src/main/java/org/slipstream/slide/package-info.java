/** Slide reading, tissue segmentation, tiling and stain normalisation. */
@NullMarked
package org.slipstream.slide;

import org.jspecify.annotations.NullMarked;
