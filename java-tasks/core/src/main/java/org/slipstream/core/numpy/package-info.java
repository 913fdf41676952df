/** NumPy's npy and npz files. */
@NullMarked
package org.slipstream.core.numpy;

import org.jspecify.annotations.NullMarked;
