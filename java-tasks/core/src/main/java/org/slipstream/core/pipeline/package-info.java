/** Support for the Nextflow pipeline. */
@NullMarked
package org.slipstream.core.pipeline;

import org.jspecify.annotations.NullMarked;
