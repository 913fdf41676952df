/** Olympus (Evident) cellSens VSI slides. */
@NullMarked
package org.slipstream.slide.vsi;

import org.jspecify.annotations.NullMarked;
