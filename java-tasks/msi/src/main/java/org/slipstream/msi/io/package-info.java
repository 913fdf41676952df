/** Telling sequencing files apart, and storing lists of numbers. */
@NullMarked
package org.slipstream.msi.io;

import org.jspecify.annotations.NullMarked;
