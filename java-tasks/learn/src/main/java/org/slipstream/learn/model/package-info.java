/** A trained slide model: its settings, its file, and its predictions. */
@NullMarked
package org.slipstream.learn.model;

import org.jspecify.annotations.NullMarked;
