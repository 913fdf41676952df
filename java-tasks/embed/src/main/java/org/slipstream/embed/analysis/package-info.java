/** Clusters, zero-shot classes and scatter plots of the tiles in slide stores. */
@NullMarked
package org.slipstream.embed.analysis;

import org.jspecify.annotations.NullMarked;
