/** Users' own masks and annotations. */
@NullMarked
package org.slipstream.slide.annotation;

import org.jspecify.annotations.NullMarked;
