/** Drafts a samplesheet from the names of the files in some folders. */
@NullMarked
package org.slipstream.core.draft;

import org.jspecify.annotations.NullMarked;
