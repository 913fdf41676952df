/** A made-up genome with microsatellites, and aligned reads from it. */
@NullMarked
package org.slipstream.simulate.reads;

import org.jspecify.annotations.NullMarked;
