/** What stable samples look like at each locus. */
@NullMarked
package org.slipstream.msi.baseline;

import org.jspecify.annotations.NullMarked;
