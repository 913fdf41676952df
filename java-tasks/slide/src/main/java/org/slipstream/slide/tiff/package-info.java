/** Reading and writing tiled, pyramidal TIFF. */
@NullMarked
package org.slipstream.slide.tiff;

import org.jspecify.annotations.NullMarked;
