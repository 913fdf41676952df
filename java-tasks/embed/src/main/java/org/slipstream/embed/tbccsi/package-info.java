/** tbccsi's tile classifiers, latents, cell calls and heatmaps. */
@NullMarked
package org.slipstream.embed.tbccsi;

import org.jspecify.annotations.NullMarked;
