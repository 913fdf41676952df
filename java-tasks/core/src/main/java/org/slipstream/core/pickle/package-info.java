/** Python's pickle format as plain data: nothing that a file names is ever loaded or run. */
@NullMarked
package org.slipstream.core.pickle;

import org.jspecify.annotations.NullMarked;
