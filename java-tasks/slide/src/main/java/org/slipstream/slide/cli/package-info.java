/** The commands of the slide jar. */
@NullMarked
package org.slipstream.slide.cli;

import org.jspecify.annotations.NullMarked;
