/** The commands of the msi jar. */
@NullMarked
package org.slipstream.msi.cli;

import org.jspecify.annotations.NullMarked;
