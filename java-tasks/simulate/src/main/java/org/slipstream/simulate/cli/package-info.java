/** The simulate command. */
@NullMarked
package org.slipstream.simulate.cli;

import org.jspecify.annotations.NullMarked;
