/** Serves a run's report on this machine, with its slides zoomable to full resolution. */
@NullMarked
package org.slipstream.report.view;

import org.jspecify.annotations.NullMarked;
