/** Per-slide folders that keep a mask, tiles and several encoders' features, and fill them. */
@NullMarked
package org.slipstream.embed.store;

import org.jspecify.annotations.NullMarked;
