/** The HTML report. Its scripts and styles are resources of this package. */
@NullMarked
package org.slipstream.report.page;

import org.jspecify.annotations.NullMarked;
