/** Versioned Arrow IPC files. */
@NullMarked
package org.slipstream.core.arrow;

import org.jspecify.annotations.NullMarked;
