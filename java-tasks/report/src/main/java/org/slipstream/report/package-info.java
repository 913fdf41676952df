/** Joined calls, heatmaps, exports and the HTML report. */
@NullMarked
package org.slipstream.report;

import org.jspecify.annotations.NullMarked;
