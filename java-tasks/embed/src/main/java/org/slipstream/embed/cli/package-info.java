/** The commands of the embed jar. */
@NullMarked
package org.slipstream.embed.cli;

import org.jspecify.annotations.NullMarked;
