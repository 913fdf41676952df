/**
 * hs2p 1.1.1's tiling, sampling and mask tool, with its files and its arithmetic, faults included.
 */
@NullMarked
package org.slipstream.slide.hs2p;

import org.jspecify.annotations.NullMarked;
