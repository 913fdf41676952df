/** Slides' tile features, in memory or streamed from Arrow, and bags of them. */
@NullMarked
package org.slipstream.learn.bags;

import org.jspecify.annotations.NullMarked;
