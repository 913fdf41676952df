/** Layers, pooling and gradients on LibTorch, shared by all of this module's networks. */
@NullMarked
package org.slipstream.learn.nn;

import org.jspecify.annotations.NullMarked;
