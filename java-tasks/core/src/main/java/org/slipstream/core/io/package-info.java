/** Safe file writing, names, checksums and JSON. */
@NullMarked
package org.slipstream.core.io;

import org.jspecify.annotations.NullMarked;
