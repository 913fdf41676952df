/** Losses, optimisers and the training loop. */
@NullMarked
package org.slipstream.learn.fit;

import org.jspecify.annotations.NullMarked;
