/** The worker pool and the batch runner. */
@NullMarked
package org.slipstream.core.work;

import org.jspecify.annotations.NullMarked;
