/** Cox regression, Kaplan-Meier curves and the log-rank test. */
@NullMarked
package org.slipstream.learn.survival;

import org.jspecify.annotations.NullMarked;
