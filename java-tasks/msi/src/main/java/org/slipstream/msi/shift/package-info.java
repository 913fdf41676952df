/** The statistics of the default caller: reads that moved beyond a locus's usual lengths. */
@NullMarked
package org.slipstream.msi.shift;

import org.jspecify.annotations.NullMarked;
