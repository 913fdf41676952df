/** How well an assay's calls match samples of known status. */
@NullMarked
package org.slipstream.msi.validate;

import org.jspecify.annotations.NullMarked;
