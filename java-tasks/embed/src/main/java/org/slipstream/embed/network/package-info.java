/** The shared network code that encoder descriptions configure. Not part of the public API. */
@NullMarked
package org.slipstream.embed.network;

import org.jspecify.annotations.NullMarked;
