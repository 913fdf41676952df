/** What every command shares, and the commands that need no heavy library. */
@NullMarked
package org.slipstream.core.cli;

import org.jspecify.annotations.NullMarked;
