/** The samplesheet and the checked cohort that steps work from. */
@NullMarked
package org.slipstream.core.cohort;

import org.jspecify.annotations.NullMarked;
