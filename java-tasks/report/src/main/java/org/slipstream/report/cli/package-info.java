/** The report jar's commands. */
@NullMarked
package org.slipstream.report.cli;

import org.jspecify.annotations.NullMarked;
