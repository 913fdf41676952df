/** Tables, the samplesheet, stored artifacts, errors and progress. */
@NullMarked
package org.slipstream.core;

import org.jspecify.annotations.NullMarked;
