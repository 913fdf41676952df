/** The binding to libopenslide. */
@NullMarked
package org.slipstream.slide.openslide;

import org.jspecify.annotations.NullMarked;
