/** Tables as people save them, and CSV for people to read. */
@NullMarked
package org.slipstream.core.table;

import org.jspecify.annotations.NullMarked;
