/** Small painted slides that resemble H and E sections. */
@NullMarked
package org.slipstream.simulate.slides;

import org.jspecify.annotations.NullMarked;
