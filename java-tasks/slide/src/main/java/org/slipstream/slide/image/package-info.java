/** Image coding, resizing and colour spaces. */
@NullMarked
package org.slipstream.slide.image;

import org.jspecify.annotations.NullMarked;
