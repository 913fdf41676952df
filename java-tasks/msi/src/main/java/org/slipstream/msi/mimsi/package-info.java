/** MiMSI's side that needs no network: case lists, read vectors and their pictures. */
@NullMarked
package org.slipstream.msi.mimsi;

import org.jspecify.annotations.NullMarked;
