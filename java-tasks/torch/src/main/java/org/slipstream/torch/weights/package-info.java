/** Files of named tensors. */
@NullMarked
package org.slipstream.torch.weights;

import org.jspecify.annotations.NullMarked;
