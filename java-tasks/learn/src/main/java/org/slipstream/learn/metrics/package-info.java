/** Performance measures with their intervals, and the small statistics behind them. */
@NullMarked
package org.slipstream.learn.metrics;

import org.jspecify.annotations.NullMarked;
