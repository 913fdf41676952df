/** The drop-in for mSINGSlw. */
@NullMarked
package org.slipstream.msi.msings;

import org.jspecify.annotations.NullMarked;
