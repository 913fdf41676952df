/** The commands of the learn jar. */
@NullMarked
package org.slipstream.learn.cli;

import org.jspecify.annotations.NullMarked;
