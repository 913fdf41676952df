/** Pictures and outlines that show where on a slide a prediction came from. */
@NullMarked
package org.slipstream.report.evidence;

import org.jspecify.annotations.NullMarked;
