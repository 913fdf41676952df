/** Clustering and dimension reduction of points, with the same result at any thread count. */
@NullMarked
package org.slipstream.embed.geometry;

import org.jspecify.annotations.NullMarked;
