/** Nested cross-validation by patient, and the model and figures that come of it. */
@NullMarked
package org.slipstream.learn.validation;

import org.jspecify.annotations.NullMarked;
