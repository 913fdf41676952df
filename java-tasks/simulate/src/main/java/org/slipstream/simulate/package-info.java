/** Seeded cohorts of simulated reads and slides with known truth. */
@NullMarked
package org.slipstream.simulate;

import org.jspecify.annotations.NullMarked;
