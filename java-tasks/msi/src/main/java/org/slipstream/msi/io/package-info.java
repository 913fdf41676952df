/** Telling sequencing files apart, and running work on several threads. */
@NullMarked
package org.slipstream.msi.io;

import org.jspecify.annotations.NullMarked;
