/** One call per patient from reads and slides, and what to do next. */
@NullMarked
package org.slipstream.report.calls;

import org.jspecify.annotations.NullMarked;
