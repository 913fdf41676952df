/** MiMSI's read vectors: their files, and the bags that are drawn from them. */
@NullMarked
package org.slipstream.core.mimsi;

import org.jspecify.annotations.NullMarked;
