/** Pictures and offline pages of what was found in tiles. */
@NullMarked
package org.slipstream.embed.figure;

import org.jspecify.annotations.NullMarked;
