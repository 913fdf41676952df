/** The MiMSI network of Ziegler and colleagues: checkpoints, evaluation and training. */
@NullMarked
package org.slipstream.learn.mimsi;

import org.jspecify.annotations.NullMarked;
