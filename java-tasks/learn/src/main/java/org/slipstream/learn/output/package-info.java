/** Small tables and plots for people. */
@NullMarked
package org.slipstream.learn.output;

import org.jspecify.annotations.NullMarked;
