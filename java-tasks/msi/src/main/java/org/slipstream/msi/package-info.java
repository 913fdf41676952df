/** Microsatellite loci, read histograms, baselines and callers. */
@NullMarked
package org.slipstream.msi;

import org.jspecify.annotations.NullMarked;
