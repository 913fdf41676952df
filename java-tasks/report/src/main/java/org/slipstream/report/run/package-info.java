/** What a run left behind: its settings, each step's outcome and each input's result. */
@NullMarked
package org.slipstream.report.run;

import org.jspecify.annotations.NullMarked;
