/** The results folder and the small files through which steps meet. */
@NullMarked
package org.slipstream.core.results;

import org.jspecify.annotations.NullMarked;
