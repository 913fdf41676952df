/** The one kit for drawing: SVG plots, colour maps, tile maps and offline pages. */
@NullMarked
package org.slipstream.core.figure;

import org.jspecify.annotations.NullMarked;
