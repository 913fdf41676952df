/** Seeded random draws. */
@NullMarked
package org.slipstream.simulate.chance;

import org.jspecify.annotations.NullMarked;
