/** Microsatellite loci: finding them, and reading and writing their lists. */
@NullMarked
package org.slipstream.msi.loci;

import org.jspecify.annotations.NullMarked;
