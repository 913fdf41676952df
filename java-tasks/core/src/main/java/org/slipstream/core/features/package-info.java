/** Tile features on disk. */
@NullMarked
package org.slipstream.core.features;

import org.jspecify.annotations.NullMarked;
