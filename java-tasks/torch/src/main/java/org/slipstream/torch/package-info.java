/** LibTorch start-up, devices, weight files and fused operators. */
@NullMarked
package org.slipstream.torch;

import org.jspecify.annotations.NullMarked;
