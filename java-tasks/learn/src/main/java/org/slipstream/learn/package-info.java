/** Aggregators, multiple-instance models, splits and metrics. */
@NullMarked
package org.slipstream.learn;

import org.jspecify.annotations.NullMarked;
