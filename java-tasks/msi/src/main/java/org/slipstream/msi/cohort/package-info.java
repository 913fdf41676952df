/** Baselines and calls for all samples of a results folder. */
@NullMarked
package org.slipstream.msi.cohort;

import org.jspecify.annotations.NullMarked;
