/** The callers, and the evidence that a call leaves. */
@NullMarked
package org.slipstream.msi.call;

import org.jspecify.annotations.NullMarked;
