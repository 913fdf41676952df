/**
 * hs2p's tiling, sampling and mask tool, with its files and its arithmetic, faults included. Types
 * named Current hold what differs in version 6.1 from 1.1.1.
 */
@NullMarked
package org.slipstream.slide.hs2p;

import org.jspecify.annotations.NullMarked;
