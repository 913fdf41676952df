/** From reads to histograms of repeat lengths. */
@NullMarked
package org.slipstream.msi.count;

import org.jspecify.annotations.NullMarked;
