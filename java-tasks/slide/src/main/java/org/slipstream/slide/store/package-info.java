/** The files that describe one slide in a results folder. */
@NullMarked
package org.slipstream.slide.store;

import org.jspecify.annotations.NullMarked;
