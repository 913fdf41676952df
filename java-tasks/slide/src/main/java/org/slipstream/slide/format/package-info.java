/** Telling a slide's format and choosing its reader. */
@NullMarked
package org.slipstream.slide.format;

import org.jspecify.annotations.NullMarked;
